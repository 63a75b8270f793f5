import { endOfString } from '../limits';
import { type IsSecret, REDACTED } from './secret-names';

/**
 * Scans and splices, and never parses: all other bytes stay as they are, and JSON that is cut off or
 * malformed is covered too. An object or list under a secret name keeps its shape and loses its values.
 */
export function redactJson(text: string, isSecret: IsSecret): string {
  const tokens = /["'{}[\],]|[^\s"'{}[\],:]+/g;
  const colon = /\s*:/y;
  let redacted = '';
  let copiedTo = 0;
  let secretIsNext = false;
  let depthInSecret = 0;

  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: first, index: start } = match;
    const isSecretValue: boolean = secretIsNext || depthInSecret > 0;
    if ('{[]},'.includes(first)) {
      if (isSecretValue && '{['.includes(first)) depthInSecret++;
      if (depthInSecret > 0 && ']}'.includes(first)) depthInSecret--;
      secretIsNext = false;
      continue;
    }
    // An apostrophe may be prose, so it opens a string only where a secret is due.
    if (first === "'" && !isSecretValue) continue;
    const isQuoted = first === '"' || first === "'";
    if (isQuoted) tokens.lastIndex = endOfString(text, start);
    if (text[tokens.lastIndex] === "'" && !isQuoted) tokens.lastIndex++;
    const token = text.slice(start, tokens.lastIndex);

    colon.lastIndex = tokens.lastIndex;
    const isKey: boolean = !secretIsNext && colon.test(text);
    secretIsNext = isKey && isSecret(unquoted(token));
    if (isKey) continue;

    const replacement = isSecretValue ? hide(token) : redactEmbeddedJson(token, isSecret);
    if (replacement === token) continue;
    redacted += text.slice(copiedTo, start) + replacement;
    copiedTo = tokens.lastIndex;
  }
  return redacted + text.slice(copiedTo);
}

/** For text that is no JSON but quotes some, such as an error page, whose stray quotes would mislead a scan. */
export function redactQuotedFields(text: string, isSecret: IsSecret): string {
  return text.replace(/"([\w.-]{1,100})"(\s*:\s*)"(?:[^"\\]|\\.){1,8192}"/g, (field, name: string, colon) =>
    isSecret(name) ? `"${name}"${String(colon)}"${REDACTED}"` : field,
  );
}

function hide(token: string): string {
  return ['null', 'true', 'false', '""'].includes(token) ? token : `"${REDACTED}"`;
}

function redactEmbeddedJson(token: string, isSecret: IsSecret): string {
  if (!token.includes('\\"')) return token;
  const inner = unquoted(token);
  if (inner === token) return token;
  const redacted = redactJson(inner, isSecret);
  return redacted === inner ? token : JSON.stringify(redacted);
}

function unquoted(token: string): string {
  if (!token.startsWith('"')) return token;
  try {
    return JSON.parse(token) as string;
  } catch {
    return token;
  }
}
