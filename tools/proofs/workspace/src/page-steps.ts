import { codeBlocks } from '@strata/scratch';

/** What a page asks of its reader: a code block, and the comment above it. */
export interface Step {
  readonly line: number;
  readonly kind: 'file' | 'edit' | 'passes' | 'fails' | 'prints';
  readonly path: string;
  readonly text: string;
}

const MARKER = /^(?:(file|edit): (\S+)|(passes|fails|prints))$/;

/** Only a shell block may go without a comment, since a command such as `nx serve` never ends. */
export function stepsIn(page: string): Step[] {
  return codeBlocks(page).flatMap(({ line, marker, language, code: text }) => {
    if (!marker && language === 'sh') return [];
    const [, write, path = '', kind = write] = MARKER.exec(marker ?? '') ?? [];
    if (!kind)
      throw new Error(`The block at line ${line} needs a comment: file, edit, passes, fails or prints.`);
    const paragraph = page
      .split('\n', line - 1)
      .join('\n')
      .trim()
      .split('\n\n')
      .at(-1);
    if (!paragraph?.includes(path))
      throw new Error(`The text above line ${line} must name ${path}: a reader sees no comment.`);
    return { line, kind: kind as Step['kind'], path, text };
  });
}

/** Applies a diff as a reader would. A line `…` parts two changes, and each must fit in exactly one place. */
export function edited(source: string, diff: string): string {
  return diff.split(/^ *…\n/m).reduce((text, change) => {
    const without = (sign: string): string =>
      `\n${change.replace(new RegExp(`^[${sign}].*\n`, 'gm'), '').replace(/^[ +-]/gm, '')}`;
    const parts = `\n${text}`.split(without('+'));
    if (parts.length !== 2) throw new Error(`This change fits in ${parts.length - 1} places:\n${change}`);
    return parts.join(without('-')).slice(1);
  }, source);
}
