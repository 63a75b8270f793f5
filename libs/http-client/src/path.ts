/** A template tag that keeps each value inside its segment: path`/customers/${id}`. */
export function path(literals: TemplateStringsArray, ...values: string[]): string {
  return String.raw(literals, ...values.map(segment));
}

function segment(value: string): string {
  // No encoding protects these: servers read "%2E%2E" as "the folder above" too.
  if (/^\.{0,2}$/.test(value)) throw new RangeError(`"${value}" cannot be a segment of a path.`);
  return encodeURIComponent(value);
}
