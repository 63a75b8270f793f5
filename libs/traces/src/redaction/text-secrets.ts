import { type Edit, hiding } from './edits';
import type { IsSecret } from './secret-names';

/** Where a name introduces a value. The value is read only if the name is secret, and is the last group to match. */
export interface Notation {
  readonly name: RegExp;
  readonly value: RegExp;
}

const LETTER = String.raw`[\w.%+[\]\u0080-\uffff-]`;
const NAME = `(?<!${LETTER})(${LETTER}{1,200})`;
const QUOTED = String.raw`"((?:[^"\\]|\\.){1,8192})"|'([^'\n]{1,8192})'`;

const notation = (name: string, value: string, flags = ''): Notation => ({
  name: new RegExp(name, `g${flags}`),
  value: new RegExp(value, 'dy'),
});

export const IN_A_URL = notation(`${NAME}=`, '([^&#]+)');
export const IN_A_FORM = notation(`${NAME}=`, '([^&]+)');

/** Any text may quote another format: a link to the next page, an error, a message within a message. */
export const ANYWHERE: readonly Notation[] = [
  // password=…
  notation(String.raw`${NAME}=(?![=']|\\{1,64}["'&u])`, String.raw`((?:[^&#\s"<>\\]|\\[^nrtu"]){1,65536})`),
  // password="…" and "password": "…", but not the end of href="?password="
  notation(String.raw`(?<![?&])${NAME}["']?\s{0,9}(?::|=>?)\s{0,9}(?=["'])`, QUOTED),
  // A line of YAML, or of headers
  notation(
    String.raw`^(?=.*\r?\n|(?<=\n))[ \t-]{0,40}([\w.-]{1,100}): +`,
    String.raw`([^\s"'][^\r\n"]*)`,
    'm',
  ),
  // <password>…</password>
  notation(
    String.raw`<(?:[\w-]+:)?([\w.-]+)(?:\s[^<>]*)?(?<!/)>`,
    String.raw`\s*<!\[CDATA\[([^]+?)(?:\]\]>|$)|([^<]+)</`,
  ),
  // <input name="password" value="…">, with its attributes in any order
  notation(
    String.raw`<\w+(?=(?:\s[^<>]{0,500}?)?\s(?:name|key|type)=["']([^"'<>]{1,100})["'])`,
    String.raw`[^<>]{0,500}?\s(?:value|content)=(?:${QUOTED})`,
  ),
  // A field of a multipart body: name="password", name=password or name*=UTF-8''password
  notation(
    String.raw`;\s{0,40}name\*?[ \t]{0,9}=[ \t]{0,9}(?:[\w-]{1,20}'[\w-]{0,20}'|["'])?((?<=")[^"\r\n]{1,200}|[^\s;"']{1,200})`,
    String.raw`[^\r\n]{0,500}(\r?\n)(?:[^\r\n]{1,500}\1){0,9}\1([^]*?)(?=\1--|$)`,
    'i',
  ),
];

/** `{ "name": "password", "value": "…" }` */
export const NAME_AND_VALUE = notation(
  String.raw`"(?:name|key)"\s*:\s*"([^"\\]{1,100})"\s*,\s*"value"\s*:\s*`,
  QUOTED,
  'i',
);

/** Secrets that are known by their looks: user info, a JWT, a bearer token and a private key. */
const SHAPES = [
  /:\\?\/\\?\/([^\s/?#"<>\\]+)@/dg,
  /(?<![\w-])(eyJ[\w-]+\.[\w-]+\.[\w-]*)/dg,
  /\bBearer (?=[\w.~+/-]{0,200}\d)([\w.~+/-]{8,}=*)/dg,
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----\s*([\w+/=][\w+/=\s]*)(?<!\s)/dg,
];

export function* namedSecrets(text: string, { name, value }: Notation, isSecret: IsSecret): Generator<Edit> {
  let readTo = 0;
  for (const { 0: opening, 1: written = '', index } of text.matchAll(name)) {
    if (index < readTo || !isSecret(written)) continue;
    value.lastIndex = index + opening.length;
    const edit = hidingLastGroup(value.exec(text));
    if (edit) yield edit;
    readTo = edit?.end ?? readTo;
  }
}

export function* shapedSecrets(text: string): Generator<Edit> {
  for (const shape of SHAPES) {
    for (const match of text.matchAll(shape)) {
      const edit = hidingLastGroup(match);
      if (edit) yield edit;
    }
  }
}

export function* knownSecrets(text: string, values: readonly string[]): Generator<Edit> {
  for (const value of values) {
    for (let at = text.indexOf(value); at >= 0; at = text.indexOf(value, at + value.length)) {
      yield hiding(at, at + value.length);
    }
  }
}

function hidingLastGroup(match: RegExpExecArray | null): Edit | undefined {
  const span = match?.indices?.findLast(Boolean);
  return span && hiding(...span);
}
