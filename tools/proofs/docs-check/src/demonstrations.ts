import { codeBlocks, isExcerpt, lineAt } from '@strata/scratch';

/** What a page says about one test file while a bug is in the code. */
export interface Claim {
  readonly line: number;
  readonly test: string;
  readonly fails: boolean;
  readonly output: string | undefined;
}

/** A `<!-- bug: FILE -->` above a diff, with the `<!-- fails: TEST -->` and `<!-- passes: TEST -->` below it. */
export interface Demonstration {
  readonly page: string;
  readonly line: number;
  readonly file: string;
  readonly diff: string;
  readonly claims: readonly Claim[];
}

/** One file's entry in the report of `jest --json`. */
export interface Result {
  readonly status: string;
  readonly message: string;
  readonly assertionResults: readonly { status: string }[];
}

export function claimsIn(markdown: string): Claim[] {
  const blocks = codeBlocks(markdown);
  return [...markdown.matchAll(/^<!-- (fails|passes): (\S+) -->$/gm)].map(
    ({ index, 1: verb, 2: test = '' }) => {
      const line = lineAt(markdown, index);
      const output = blocks.find((block) => block.line === line && block.language === 'text')?.code;
      return { line, test, fails: verb === 'fails', output };
    },
  );
}

export function demonstrationsIn(page: string, markdown: string): Demonstration[] {
  const bugs = codeBlocks(markdown).filter(({ marker }) => marker?.startsWith('bug: '));
  return bugs.map(({ line, marker = '', code }, index) => ({
    page,
    line,
    file: marker.slice('bug: '.length),
    diff: code,
    claims: claimsIn(markdown).filter(
      (claim) => claim.line > line && claim.line < (bugs[index + 1]?.line ?? Infinity),
    ),
  }));
}

/** Undefined unless the diff fits in exactly one place. Indentation does not count. */
export function patched(source: string, diff: string): string | undefined {
  const without = (sign: string): string[] =>
    diff
      .trimEnd()
      .split('\n')
      .filter((line) => !line.startsWith(sign))
      .map((line) => line.slice(1).trim());
  const [lines, old] = [source.split('\n'), without('+')];
  const [place, ...others] = [...lines.keys()].filter((start) =>
    old.every((line, offset) => lines[start + offset]?.trim() === line),
  );
  if (place === undefined || others.length > 0) return undefined;
  return lines.toSpliced(place, old.length, ...without('-')).join('\n');
}

/** No app imports another, so bugs in different apps can share a run of Jest. A bug in a lib reaches all. */
export function inBatches(demonstrations: readonly Demonstration[]): Demonstration[][] {
  const projectOf = ({ file }: Demonstration): string => file.split('/', 2).join('/');
  const areApart = (...pair: [Demonstration, Demonstration]): boolean =>
    projectOf(pair[0]) !== projectOf(pair[1]) && pair.every(({ file }) => !file.startsWith('libs/'));

  const batches: Demonstration[][] = [];
  for (const next of demonstrations) {
    const batch = batches.find((members) => members.every((member) => areApart(member, next)));
    if (batch) batch.push(next);
    else batches.push([next]);
  }
  return batches;
}

export function problemWith({ test, fails, output }: Claim, result: Result | undefined): string | undefined {
  if (!result) return `Jest did not run ${test}`;
  if (!fails) return result.status === 'passed' ? undefined : `${test} fails:\n${result.message}`;
  if (result.status === 'passed') return `${test} passes with the bug`;
  if (result.assertionResults.length === 0) return `${test} does not even load:\n${result.message}`;
  return output === undefined || isExcerpt(output, result.message)
    ? undefined
    : `${test} prints something else:\n${result.message}`;
}
