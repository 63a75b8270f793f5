/**
 * Whether the text has the lines shown, whole and in this order. Indentation and empty lines do not count.
 * A line `…` or `// …` stands for lines that are left out, and `…` inside a line for characters.
 */
export function isExcerpt(shown: string, text: string): boolean {
  let rest = tidy(text);
  for (const part of shown.split(/^\s*(?:\/\/ )?…$/m).filter((lines) => lines.trim())) {
    const literal = tidy(part).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const found = new RegExp(`^${literal.replaceAll('…', '.*')}$`, 'm').exec(rest);
    if (!found) return false;
    rest = rest.slice(found.index + found[0].length);
  }
  return shown.replace(/[\s…/]/g, '') !== '';
}

function tidy(text: string): string {
  return text
    .trim()
    .replace(/\s*\n\s*/g, '\n')
    .replace(/[ \t]+/g, ' ');
}
