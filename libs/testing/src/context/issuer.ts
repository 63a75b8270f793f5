import { generateKeyPairSync, sign } from 'node:crypto';
import { createServer, type IncomingMessage } from 'node:http';
import { inspect } from 'node:util';
import { keepOpen } from '@strata/kit/core/lifecycle';
import { bytesOf, close, listen } from '@strata/kit/stub-server/loopback';
import { real } from '@strata/kit/taps/fake-timers';

export const AUDIENCE = 'strata';

export interface Issuer {
  readonly url: string;
  /** A really signed token. The claims given replace the valid defaults, and `undefined` removes one. */
  sign(claims: Readonly<Record<string, unknown>>): string;
  /** Adds to the scopes of the tokens that apps fetch to call each other. */
  grant(scopes: readonly string[]): void;
}

const HOUR = 3600;
const SUBJECT = 'test';

/** The scopes of every app started so far. */
const knownScopes = new Set<string>();
const knownSubjectClaims = new Set(['sub']);
let issuer: Promise<Issuer> | undefined;

/** Security stays on in tests. The apps trust this issuer as they would a real one, through its JWKS. */
export async function issuerFor(appName: string, subjectClaims = ''): Promise<Issuer> {
  knownScopes.add(`${appName}:read`).add(`${appName}:write`);
  const shared = await (issuer ??= startIssuer());

  // An app that never reads `sub` finds the caller in the claim that it does read.
  const names: string[] = subjectClaims.match(/[^\s,]+/g) ?? [];
  const claim = names.includes('sub') ? undefined : names.at(-1);
  if (!claim) return shared;
  knownSubjectClaims.add(claim);
  return {
    ...shared,
    sign: (claims) => shared.sign({ [claim]: { sub: SUBJECT, ...claims }.sub, ...claims }),
  };
}

async function startIssuer(): Promise<Issuer> {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const header = { alg: 'ES256', kid: 'test' };

  function signToken(claims: object): string {
    const defaults = { iss: url, aud: AUDIENCE, sub: SUBJECT, exp: expiry() };
    const content = [header, { ...defaults, ...claims }]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const signature = sign('sha256', Buffer.from(content), { key: privateKey, dsaEncoding: 'ieee-p1363' });
    return `${content}.${signature.toString('base64url')}`;
  }

  // Most tests ask for the same few tokens, and an app verifies one that it has seen only once.
  const signed = new Map<string, string>();
  function tokenFor(claims: object): string {
    const key = inspect([expiry(), claims], { depth: null });
    const token = signed.get(key) ?? signToken(claims);
    signed.set(key, token);
    return token;
  }

  function answer({ url: path, headers }: IncomingMessage, form: URLSearchParams): object {
    if (path === '/jwks') return { keys: [{ ...publicKey.export({ format: 'jwk' }), ...header }] };
    const basic = Buffer.from(headers.authorization?.replace('Basic ', '') ?? '', 'base64').toString();
    const client = form.get('client_id') ?? basic.split(':')[0];
    const claims = {
      ...Object.fromEntries([...knownSubjectClaims].map((claim) => [claim, client])),
      scope: form.get('scope') ?? [...knownScopes].join(' '),
    };
    return { access_token: signToken(claims), token_type: 'Bearer', expires_in: 3600 };
  }

  const server = createServer((request, response) => {
    response.setHeader('Content-Type', 'application/json');
    bytesOf(request).then(
      (form) => response.end(JSON.stringify(answer(request, new URLSearchParams(form.toString())))),
      () => response.destroy(),
    );
  });
  const url = await listen(server);
  keepOpen(() => {
    issuer = undefined;
    return close(server);
  });
  return { url, sign: tokenFor, grant: (scopes) => scopes.forEach((scope) => knownScopes.add(scope)) };
}

/** A day ahead of both the real date and a faked one, since a token may be kept until a later test. */
function expiry(): number {
  return (Math.floor(Math.max(Date.now(), real.Date.now()) / 1000 / HOUR) + 25) * HOUR;
}
