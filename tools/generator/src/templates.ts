import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Spellings } from './spellings';

export const TEMPLATES = join(__dirname, '../templates');

const COMMENT_OR_TEXT = /\/\*[^]*?\*\/|\/\/.*|'.*?'|`[^]*?`/g;
const PLACEHOLDER = /<%= (\w+) %>/g;
const IDENTIFIER = /(?:\w|<%= \w+ %>)+/g;

/** An identifier made from the name that the templates already use for something else, such as `Page`. */
export function clashingIdentifier(spellings: Spellings): string | undefined {
  const identifiers = readdirSync(TEMPLATES, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts.template'))
    .map((file) => readFileSync(join(TEMPLATES, file), 'utf8').replace(COMMENT_OR_TEXT, ' '))
    .flatMap((code) => code.match(IDENTIFIER) ?? []);

  return identifiers
    .filter((identifier) => identifier.includes('<%'))
    .map((identifier) => identifier.replace(PLACEHOLDER, (_, form: keyof Spellings) => spellings[form]))
    .find((identifier) => identifiers.includes(identifier));
}
