import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeBlocks, isExcerpt, lineAt, withoutCodeBlocks } from '@strata/scratch';
import { claimsIn, demonstrationsIn, patched } from './demonstrations';
import { figureDrift } from './figures';
import { anchors, type Drift } from './markdown';
import { EXAMPLES } from './run-examples';

/** `npm run check-workshop` follows this page step by step, in files that only then exist. */
const WORKSHOP = 'docs/tutorial/workshop.md';

/** Where a page no longer agrees with the workspace, as `page:line: problem`. */
export function driftIn(root: string, page: string): string[] {
  const markdown = read(root, page);
  const checks =
    page === WORKSHOP ? [linkDrift] : [snippetDrift, bugDrift, linkDrift, tableDrift, commandDrift];
  return [
    ...checks.flatMap((check) => check(root, markdown, page)),
    ...figureDrift(markdown, (source) => read(root, source)),
  ].map(({ line, problem }) => `${page}:${line}: ${problem}`);
}

/** A block marked `file:` is a whole file that `npm run check-package` writes out and runs. */
function snippetDrift(root: string, markdown: string, page: string): Drift[] {
  return codeBlocks(markdown).flatMap(({ line, language, marker, code }) => {
    const source = /^from: (\S+)$/.exec(marker ?? '')?.[1];
    if (page.startsWith('docs/tutorial/') && /^(text|diff)$/.test(language) && !marker)
      return { line, problem: 'this has no <!-- bug: FILE --> or <!-- fails: TEST --> above it' };
    if (!source && (!/^(ts|js|yaml)$/.test(language) || marker?.startsWith('file: '))) return [];

    if (!source) return { line, problem: 'this code has no <!-- from: FILE --> above it' };
    if (!existsSync(join(root, source))) return { line, problem: `${source} does not exist` };
    return isExcerpt(code, read(root, source))
      ? []
      : { line, problem: `this code is no longer in ${source}` };
  });
}

function bugDrift(root: string, markdown: string, page: string): Drift[] {
  const bugs = demonstrationsIn(page, markdown);
  const strays = claimsIn(markdown).filter(({ line }) => line < (bugs[0]?.line ?? Infinity));
  return [
    ...strays.map(({ line }) => ({ line, problem: 'this has no <!-- bug: FILE --> before it' })),
    ...bugs.flatMap(({ line, file, diff, claims }) => {
      if (patched(read(root, file), diff) === undefined)
        return { line, problem: `this edit does not fit exactly one place in ${file}` };
      return claims.some(({ fails }) => fails)
        ? []
        : { line, problem: 'no test is said to fail with this bug' };
    }),
  ];
}

function linkDrift(root: string, markdown: string, page: string): Drift[] {
  const prose = withoutCodeBlocks(markdown);
  return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(
    ({ index, 1: path, 2: anchor }) => {
      const line = lineAt(prose, index);
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(root, target))) return { line, problem: `the link to ${target} leads nowhere` };
      return anchor && !anchors(read(root, target)).includes(anchor)
        ? { line, problem: `${target} has no heading #${anchor}` }
        : [];
    },
  );
}

/** A table under `<!-- rows of: PAGE -->` may hold only rows that the other page has. */
function tableDrift(root: string, markdown: string): Drift[] {
  const cells = (row: string): string => row.replace(/\s+/g, ' ').replace(/-{2,}/g, '-');
  return [...markdown.matchAll(/^<!-- rows of: (\S+) -->\n+((?:\|.*\n)+)/gm)].flatMap(
    ({ index, 1: page = '', 2: table = '' }) => {
      const known = new Set(read(root, page).split('\n').map(cells));
      const strays = table
        .trim()
        .split('\n')
        .filter((row) => !known.has(cells(row)));
      return strays.map((row) => ({ line: lineAt(markdown, index), problem: `${page} has no row ${row}` }));
    },
  );
}

function commandDrift(root: string, markdown: string): Drift[] {
  const { scripts } = JSON.parse(read(root, 'package.json')) as { scripts: Record<string, string> };
  const checks: [RegExp, (name: string) => boolean, string][] = [
    [/npm run (?:-s )?([a-z][\w:-]*)/g, (name): boolean => name in scripts, 'script'],
    [
      /(?:npx jest|npm test --) ((?:apps|docs|libs|tools)\/[\w./-]+)/g,
      (path): boolean => startsAName(join(root, path)),
      'file',
    ],
    [/npm test -- (\d\d-[\w/-]+)/g, (start): boolean => startsAName(join(root, EXAMPLES, start)), 'example'],
    [
      /npm run bug-lab -- ([a-z][\w-]*)/g,
      (name): boolean => new RegExp(`^\\| \`?${name}\\b[^-]`, 'm').test(read(root, 'docs/bug-lab.md')),
      'bug',
    ],
  ];
  return checks.flatMap(([pattern, exists, kind]) =>
    [...markdown.matchAll(pattern)]
      .filter(([, name = '']) => !exists(name))
      .map(({ index, 1: name }) => ({
        line: lineAt(markdown, index),
        problem: `there is no ${kind} ${name}`,
      })),
  );
}

/** Jest takes the start of a file's name for the whole. */
function startsAName(path: string): boolean {
  const folder = dirname(path);
  return existsSync(folder) && readdirSync(folder).some((name) => name.startsWith(basename(path)));
}

/** A file that is missing has no text, so whatever was quoted from it is reported. */
export function read(root: string, file: string): string {
  if (!existsSync(join(root, file))) return '';
  return readFileSync(join(root, file), 'utf8').replaceAll('\r\n', '\n');
}
