import type { App, Environment } from '@strata/app';
import { misuse } from '@strata/kit/core/misuse';
import { oldMode } from '@strata/kit/core/old-mode';
import { z } from 'zod';

const SECRET_NAME =
  /(^|_)(\w*SECRET|\w*PASSWORD|PASSWD|PASS|PASSPHRASE|PWD|CREDENTIALS?|TOKEN|(API)?KEY|SALT|PEPPER)S?(_|$)/i;
/** `TOKEN_URL` and `API_KEY_HEADER` are about a secret, and a routing key or a public key is none. */
const HARMLESS_NAME =
  /_(UR[LI]|ENDPOINT|HOST|ID|NAME|HEADER|PATH|FILE|DIR|TYPE|PREFIX|ISSUER|AUDIENCE|SCOPES?|PARAMS|ALG\w*|TTL|MS)$|(PUBLIC|PUBLISHABLE|ROUTING|BINDING|PARTITION|CACHE|SORT|PRIMARY|IDEMPOTENCY)_KEY/i;

/** `ACCESS_TOKEN_EXPIRES_IN` and `PASSWORD_MIN_LENGTH` measure a secret, or switch its use. */
const MEASURE_NAME =
  /_(EXPIR[A-Z]*(_(IN|AT|AFTER))?|LIFE(TIME|SPAN)|DURATION|TIME(OUT)?|AGE|INTERVAL|PERIOD|WINDOW|LEEWAY|VALIDITY|SEC(OND)?S|MIN(UTE)?S|HOURS|DAYS|LENGTH|SIZE|ROUNDS|COUNT|LIMIT|ATTEMPTS|ENABLED|REQUIRED)$/i;

/** The values of an app's secret settings, in each form in which one could get out. */
export class Secrets {
  private readonly forms: { name: string; form: string }[];

  constructor(settings: Environment) {
    const secrets = Object.entries(oldMode().ignoresSecrets ? {} : settings).flatMap(([name, value = '']) => [
      ...(isSecretName(name) && isDistinctive(value) ? [{ name, value }] : []),
      ...secretsInUrl(value).map((value) => ({ name: `the password in ${name}`, value })),
    ]);
    this.forms = secrets.flatMap(({ name, value }) => formsOf(value).map((form) => ({ name, form })));
  }

  /** The error for a text that holds a secret. `place` says which text it is. */
  leakIn(text: string, place: string): Error | undefined {
    const names = new Set(this.forms.filter(({ form }) => text.includes(form)).map(({ name }) => name));
    if (names.size === 0) return undefined;
    return misuse(
      `A secret got out: ${[...names].join(', ')} is in ${this.hide(place)}.`,
      'the settings, a URL, the headers of a call, or an error that carries one of these, went out whole.',
      'log or send only the fields that are needed.',
    );
  }

  hide(text: string): string {
    return this.forms.reduce((hidden, { name, form }) => hidden.replaceAll(form, () => `[${name}]`), text);
  }
}

/** A deployment that forgets such a setting would start, and trust a value that anyone can read in the source. */
export function refuseDefaultSecrets({ name: app, settings }: Pick<App, 'name' | 'settings'>): void {
  if (oldMode().ignoresSecrets || !(settings instanceof z.ZodObject)) return;
  for (const [name, schema] of Object.entries<z.ZodType>(settings.shape)) {
    const isSecret = isSecretName(name) && SECRET_NAME.test(name.replace(/.*_/, ''));
    const fallback = isSecret ? schema.safeParse(undefined).data : undefined;
    if (!(typeof fallback === 'string' || fallback instanceof Uint8Array) || fallback.length === 0) continue;
    throw misuse(
      `The secret setting ${name} of ${app} has a default.`,
      'it was added for local runs, and a deployment without the setting would use it too.',
      'make the setting required or optional, and put the local value in .env.',
    );
  }
}

function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) && !HARMLESS_NAME.test(name) && !MEASURE_NAME.test(name);
}

/** A value such as "test" or "postgres" turns up by chance. */
function isDistinctive(value: string): boolean {
  return value.length >= 12 || (value.length >= 6 && /\p{L}/u.test(value) && /\P{L}/u.test(value));
}

function secretsInUrl(setting: string): string[] {
  if (!URL.canParse(setting)) return [];
  const { username, password, searchParams } = new URL(setting);
  const inQuery = [...searchParams].filter(([name]) => isSecretName(name)).map(([, value]) => value);
  const alone = [...(password === username ? [] : [password, decoded(password)]), ...inQuery];
  // Even a short password is certain beside its user.
  const withUser = password ? [`${username}:${password}@`, `${decoded(username)}:${decoded(password)}`] : [];
  return [...withUser, ...alone].filter(isDistinctive);
}

function decoded(text: string): string {
  return new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get('text') ?? text;
}

function formsOf(value: string): string[] {
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const inUrl = [encodeURIComponent(value), new URLSearchParams({ '': value }).toString().slice(1)];
  const escaped = [inJson(value), inJson(inJson(value)), Buffer.from(value).toString('hex')];
  return [...new Set([value, ...inUrl, ...escaped, ...[value, ...inUrl].flatMap(inBase64)])];
}

/** Three bytes make four letters, so a value looks different after 0, 1 or 2 other bytes, as in `user:value`. */
function inBase64(value: string): string[] {
  return [0, 1, 2].flatMap((offset) => {
    const bytes = Buffer.from(' '.repeat(offset) + value);
    const [start, end] = [Math.ceil((offset * 4) / 3), Math.floor((bytes.length * 4) / 3)];
    return [bytes.toString('base64').slice(start, end), bytes.toString('base64url').slice(start, end)];
  });
}
