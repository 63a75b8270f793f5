/** A place in an exchange, such as `['response', 'body', 'items', 0, 'id']`. */
export type Path = readonly (string | number)[];

export type IsIgnored = (path: Path) => boolean;

export function pathText(path: Path): string {
  const steps = path.map((step) =>
    typeof step === 'string' && /^[\p{L}\p{N}_$@-]+$/u.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  return steps.join('').replace(/^\./, '');
}

/** How a message names a place: by the field or header alone, since the finding has the whole path. */
export function subject(path: Path): string {
  if (path[1] === 'query' && path.length > 2) return `query parameter \`${pathText(path.slice(2))}\``;
  return path.length > 2 ? `\`${pathText(path.slice(2))}\`` : `the ${path.join(' ')}`;
}

export function ignoring(patterns: readonly string[] = []): IsIgnored {
  const prefixes = patterns.flatMap((pattern) => anchored(stepsOf(pattern)));
  return (path) =>
    prefixes.some(
      (prefix) => prefix.length <= path.length && prefix.every((step, at) => matches(step, path, at)),
    );
}

function matches(step: string, path: Path, at: number): boolean {
  const actual = String(path[at]);
  return (
    step === '*' || step === actual || (path[1] === 'headers' && step.toLowerCase() === actual.toLowerCase())
  );
}

function stepsOf(pattern: string): string[] {
  const steps = pattern.replace(/^\$(?=[.[])/, 'body').replaceAll('[]', '[*]');
  return [...steps.matchAll(/\["((?:[^"\\]|\\.)*)"\]|[^.[\]]+/g)].map(
    ([bare, quoted]) => quoted?.replace(/\\(.)/g, '$1') ?? bare,
  );
}

/** A pattern that names no side means both, and one that names no part means the body. */
function anchored(steps: string[]): string[][] {
  const [first] = steps;
  if (first === undefined) return [];
  if (first === 'request' || first === 'response') return [steps];
  return [['body', 'headers', 'query'].includes(first) ? ['*', ...steps] : ['*', 'body', ...steps]];
}
