import { startsLikeJson } from '../json';
import { ensureRoom } from '../memory';
import { type Body, type Exchange, type Header, mediaType, type Message } from '../trace';
import { asciiView } from '../wire/charset';
import { applied, REDACTED } from './edits';
import { type IsSecret, secretNames } from './secret-names';
import { SecretSearch } from './secret-search';
import { IN_A_FORM, IN_A_URL, namedSecrets, type Notation } from './text-secrets';

/** A shorter value would also be found in ordinary words. */
const MIN_SECRET_LENGTH = 8;
const BYTES_TO_SEARCH_A_CHARACTER = 12;

/**
 * Tools join cookies with a comma or a line break. The comma in an `Expires` date is followed by no `name=`.
 * Inside a value, a comma with no space may be part of the secret, so it does not end the pair.
 */
const SET_COOKIE_PAIRS = /(?:^|(?<=,)(?=\s*[^\s=;,]+\s*=))[^;\r\n]+?(?=;|$|,\s+[^\s=;,]+\s*=)/gm;

/** Replaces credentials and leaves every other byte alone. Redacting twice changes nothing more. */
export class Redactor {
  private readonly isSecret: IsSecret;
  private readonly search: SecretSearch;

  /** `values` are credentials that are known, and so are found under any name. */
  constructor(extraNames: readonly string[] = [], values: readonly string[] = []) {
    this.isSecret = secretNames(extraNames);
    this.search = new SecretSearch(
      this.isSecret,
      values.filter(({ length }) => length >= MIN_SECRET_LENGTH),
    );
  }

  exchange(exchange: Exchange): Exchange {
    const request = { ...this.message(exchange.request), url: this.url(exchange.request.url) };
    if (request.caller && this.isSecret('sub')) request.caller = { ...request.caller, sub: REDACTED };
    return { ...exchange, request, response: this.message(exchange.response) };
  }

  url(url: string): string {
    return this.text(url, IN_A_URL);
  }

  private message<T extends Message>(message: T): T {
    const headers = message.headers.map(([name, value]): Header => [name, this.header(name, value)]);
    return { ...message, headers, body: this.body(message.body, mediaType(message.headers)) };
  }

  private header(name: string, value: string): string {
    if (value === '') return value;
    if (/^set-cookie2?$/i.test(name)) return redactSetCookie(value);
    if (/^cookie$/i.test(name)) return value.split(';').map(redactCookie).join(';');
    if (/authorization$/i.test(name)) return redactAfterScheme(value);
    return this.isSecret(name) ? REDACTED : this.text(value);
  }

  private body(body: Body, type: string): Body {
    const view = typeof body === 'string' ? undefined : asciiView(body);
    const text = typeof body === 'string' ? body : asciiView(body).decode(body);
    // Some clients send JSON under the type of a form.
    const isForm = type === 'application/x-www-form-urlencoded' && !startsLikeJson(text);
    const redacted = this.text(text, isForm ? IN_A_FORM : undefined);
    return redacted === text ? body : (view?.encode(redacted) ?? redacted);
  }

  private text(text: string, own?: Notation): string {
    ensureRoom(text.length * BYTES_TO_SEARCH_A_CHARACTER);
    return applied(text, [...(own ? namedSecrets(text, own, this.isSecret) : []), ...this.search.in(text)]);
  }
}

function redactAfterScheme(value: string): string {
  if (/^(bearer|basic)\s*$/i.test(value)) return value;
  const scheme = /^[a-z][\w-]{0,23} (?=\s*\S)/i.exec(value)?.[0] ?? '';
  return scheme + REDACTED;
}

function redactCookie(cookie: string): string {
  if (cookie.trim() === '') return cookie;
  const valueStart = cookie.indexOf('=') + 1;
  return valueStart === cookie.length ? cookie : cookie.slice(0, valueStart) + REDACTED;
}

function redactSetCookie(value: string): string {
  return value.replace(SET_COOKIE_PAIRS, redactCookie);
}
