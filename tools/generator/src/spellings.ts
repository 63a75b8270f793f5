import { names } from '@nx/devkit';

export type Spellings = Readonly<
  Record<'name' | 'plural' | 'words' | 'a' | 'camel' | 'Type' | 'Types' | 'CODE' | 'table', string>
>;

/** Every form of an app's name that the templates use. */
export function spellingsOf(name: string): Spellings {
  const plural = pluralOf(name);
  return {
    name,
    plural,
    words: name.replaceAll('-', ' '),
    a: /^([aeio]|u(?!s|ni))/.test(name) ? 'an' : 'a',
    camel: names(name).propertyName,
    Type: names(name).className,
    Types: names(plural).className,
    CODE: name.replaceAll('-', '_').toUpperCase(),
    table: plural.replaceAll('-', '_'),
  };
}

/** Regular English only. A name such as "orders" is taken to be plural already. */
function pluralOf(name: string): string {
  if (/(ss|us|x|z|ch|sh)$/.test(name)) return `${name}es`;
  return name.endsWith('s') ? name : `${name.replace(/([^aeiou])y$/, '$1ie')}s`;
}
