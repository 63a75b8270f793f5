import { lineAt } from '@strata/scratch';
import { section, type Drift } from './markdown';

const MARKED = /^(.*?)<!-- figure: ([^\s#]+)(?:#(\S+))? -->/;
const NUMBER = /(?<![\w.,])\d+(?:[.,]\d+)*(?:×|%| (?:ms|s|min|[kMG]B)\b)?/g;

/** `<!-- figure: PAGE#heading -->` says where the last number before it stands. */
export function figureDrift(markdown: string, read: (page: string) => string): Drift[] {
  return [...markdown.matchAll(/.*?<!-- figure: .*?-->/g)].flatMap(({ index, 0: text }) => {
    const line = lineAt(markdown, index);
    const [, before = '', page = '', anchor] = MARKED.exec(text) ?? [];
    const figure = before.match(NUMBER)?.at(-1);
    if (!figure) return { line, problem: 'write a figure as NUMBER<!-- figure: PAGE#heading -->' };

    const source = anchor ? section(read(page), anchor) : read(page);
    const stands = source.match(NUMBER)?.some((found) => [found, withoutUnit(found)].includes(figure));
    return stands ? [] : { line, problem: `${page}${anchor ? `#${anchor}` : ''} does not say ${figure}` };
  });
}

function withoutUnit(figure: string): string {
  return figure.replace(/[^\d.,]/g, '');
}
