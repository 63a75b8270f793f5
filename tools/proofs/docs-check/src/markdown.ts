import { withoutCodeBlocks } from '@strata/scratch';

export interface Drift {
  readonly line: number;
  readonly problem: string;
}

/** The anchors that GitHub gives the headings. */
export function anchors(markdown: string): string[] {
  return (withoutCodeBlocks(markdown).match(/(?<=^#+ ).+/gm) ?? []).map(anchorOf);
}

/** The prose from a heading to the next one. */
export function section(markdown: string, anchor: string): string {
  const sections = withoutCodeBlocks(markdown).split(/^(?=#+ )/m);
  return sections.find((text) => anchors(text)[0] === anchor) ?? '';
}

function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');
}
