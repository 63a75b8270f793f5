/** One pass finds them all, since each may hold what looks like the start of another. */
const TOKENS = new RegExp(
  [
    /(?<comment>--[^\n]*|\/\*.*?\*\/)/,
    /(?<name>"(?:[^"]|"")*")/,
    /\bE'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*'|(?<tag>\$(?:[a-z_]\w*)?\$).*?\k<tag>/,
    /(?:\$|-)?\b\d+(?:\.\d+)?\b|\b(?:true|false)\b|(?<end>;)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gis',
);
const NAMES_SOMETHING_BRIEF = /^(DECLARE|FETCH|MOVE|CLOSE|SAVEPOINT|RELEASE|ROLLBACK)\b/i;

type Groups = Partial<Record<'comment' | 'name' | 'end', string>>;

function withoutValues(sql: string): string {
  return sql.replace(TOKENS, (...match: unknown[]) => {
    const { comment, name, end } = match.at(-1) as Groups;
    return comment ? ' ' : (name ?? end ?? '?');
  });
}

/** The same for statements that differ only in their comments, their values or the length of their lists. */
export function shapeOf(sql: string): string {
  const shape = withoutValues(sql)
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/(\?(?:::\w+)?)(?: ?, ?\?(?:::\w+)?)+/g, '$1')
    .replace(/(\([^()]*\))(?: ?, ?\([^()]*\))+/g, '$1')
    .replace(
      /(\(*[\w".]+ = \?(?: AND [\w".]+ = \?)*\)*)(?: OR \(*[\w".]+ = \?(?: AND [\w".]+ = \?)*\)*)+/gi,
      '$1',
    )
    .replace(/(WHEN (?:[\w".]+ = )?\? THEN \?)(?: \1)+/gi, '$1');
  // Libraries number their cursors and savepoints.
  return NAMES_SOMETHING_BRIEF.test(shape) ? shape.replace(/[\w-]*\d[\w-]*/g, '?') : shape;
}

/** How many values it is given, in its text or in arrays. */
export function countValues(sql: string, values: readonly unknown[]): number {
  return withoutValues(sql).split('?').length - 1 - values.length + values.flat().length;
}

export function withoutComments(sql: string): string {
  return sql.replace(TOKENS, (token, comment?: string) => (comment ? ' ' : token)).trim();
}

/** The statements of a string that may hold several. */
export function splitStatements(sql: string): string[] {
  return withoutComments(sql)
    .replace(TOKENS, (token) => (token === ';' ? '\0' : token))
    .split('\0')
    .filter((part) => part.trim());
}
