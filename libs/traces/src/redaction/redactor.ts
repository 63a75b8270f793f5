import { startsLikeJson } from '../json';
import { type Body, type Exchange, type Header, mediaType, type Message } from '../trace';
import { asciiView } from '../wire/charset';
import { redactJson, redactQuotedFields } from './redact-json';
import { type IsSecret, REDACTED, secretNames } from './secret-names';

const USER_INFO = /(:\\?\/\\?\/)[^\s/?#"<>\\]+@/g;
const JWT = /(?<![\w-])eyJ[\w-]+\.[\w-]+\.[\w-]*/g;
const PARAMETER_NAME = /(?:^|[?&#;]|\\u0026)([\w.%+[\]\u0080-\uffff-]+)=/g;
const MULTIPART_FIELD =
  /(; *name="([^"\r\n]*)"[^\r\n]{0,500}\r\n(?:[^\r\n]{1,500}\r\n){0,9}\r\n)[^]*?(?=\r\n--|$)/gi;
const XML_ELEMENT = /(<(?:[\w-]+:)?([\w-]+)(?: [^<>]*)?>)[^<]+(?=<\/)/g;

/** Replaces credentials and leaves every other byte alone. Redacting twice changes nothing more. */
export class Redactor {
  private readonly isSecret: IsSecret;

  constructor(extraNames: readonly string[] = []) {
    this.isSecret = secretNames(extraNames);
  }

  exchange(exchange: Exchange): Exchange {
    const request = { ...this.message(exchange.request), url: this.url(exchange.request.url) };
    return { ...exchange, request, response: this.message(exchange.response) };
  }

  url(url: string): string {
    return this.inline(url, /[^&#]+/y);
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
    return this.isSecret(name) ? REDACTED : this.prose(value);
  }

  private body(body: Body, type: string): Body {
    if (typeof body === 'string') return this.text(body, type);
    const view = asciiView(body);
    const text = view.decode(body);
    const redacted = this.text(text, type);
    return redacted === text ? body : view.encode(redacted);
  }

  private text(text: string, type: string): string {
    if (type.includes('json') || startsLikeJson(text)) return this.prose(redactJson(text, this.isSecret));
    if (type === 'application/x-www-form-urlencoded') return this.prose(this.inline(text, /[^&]+/y));
    const field = type.startsWith('multipart/') ? MULTIPART_FIELD : XML_ELEMENT;
    return this.prose(
      text.replace(field, (whole, opening: string, name: string) =>
        this.isSecret(name) ? opening + REDACTED : whole,
      ),
    );
  }

  /** Any text may quote a URL or a field: `Location`, `Referer`, a link to the next page, an error. */
  private prose(text: string): string {
    return this.inline(redactQuotedFields(text, this.isSecret), /(?:[^&#\s"<>\\]|\\\/){1,65536}/y);
  }

  private inline(text: string, parameterValue: RegExp): string {
    let redacted = '';
    let copiedTo = 0;
    for (const { 0: opening, 1: name = '', index } of text.matchAll(PARAMETER_NAME)) {
      const start = index + opening.length;
      parameterValue.lastIndex = start;
      if (index < copiedTo || !this.isSecret(name) || !parameterValue.test(text)) continue;
      redacted += text.slice(copiedTo, start) + REDACTED;
      copiedTo = parameterValue.lastIndex;
    }
    return (redacted + text.slice(copiedTo)).replace(USER_INFO, `$1${REDACTED}@`).replace(JWT, REDACTED);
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

/** Some tools join cookies with a comma; the comma in an `Expires` date is followed by no `name=`. */
function redactSetCookie(value: string): string {
  const cookies = value.split(/,(?= [\w.-]+=)/);
  return cookies.map((cookie) => cookie.replace(/^[^;]*/, redactCookie)).join(',');
}
