import { generateKeyPairSync, sign } from 'node:crypto';
import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { keepOpen } from '../lifecycle';
import { bytesOf, close, listen } from '../loopback';

export const AUDIENCE = 'strata';

export interface Issuer {
  readonly url: string;
  /** A really signed token. The claims given replace the valid defaults, and `undefined` removes one. */
  sign(claims: Readonly<Record<string, unknown>>): string;
}

/** The scopes of every app started so far, for the tokens that apps fetch to call each other. */
const knownScopes = new Set<string>();
let issuer: Promise<Issuer> | undefined;

/** Security stays on in tests. The apps trust this issuer as they would a real one, through its JWKS. */
export function issuerFor(appName: string): Promise<Issuer> {
  knownScopes.add(`${appName}:read`).add(`${appName}:write`);
  return (issuer ??= startIssuer());
}

async function startIssuer(): Promise<Issuer> {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const header = { alg: 'ES256', kid: 'test' };

  function signToken(claims: object): string {
    const defaults = { iss: url, aud: AUDIENCE, sub: 'test', exp: Math.floor(Date.now() / 1000) + 86_400 };
    const content = [header, { ...defaults, ...claims }]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const signature = sign('sha256', Buffer.from(content), { key: privateKey, dsaEncoding: 'ieee-p1363' });
    return `${content}.${signature.toString('base64url')}`;
  }

  // Most tests ask for the same few tokens, and an app verifies one that it has seen only once.
  const signed = new Map<string, string>();
  function tokenFor(claims: object): string {
    const key = inspect(claims, { depth: null });
    const token = signed.get(key) ?? signToken(claims);
    signed.set(key, token);
    return token;
  }

  function answer(path: string | undefined, form: URLSearchParams): object {
    if (path === '/jwks') return { keys: [{ ...publicKey.export({ format: 'jwk' }), ...header }] };
    const claims = { sub: form.get('client_id'), scope: form.get('scope') ?? [...knownScopes].join(' ') };
    return { access_token: signToken(claims), token_type: 'Bearer', expires_in: 3600 };
  }

  const server = createServer((request, response) => {
    response.setHeader('Content-Type', 'application/json');
    bytesOf(request).then(
      (form) => response.end(JSON.stringify(answer(request.url, new URLSearchParams(form.toString())))),
      () => response.destroy(),
    );
  });
  const url = await listen(server);
  keepOpen(() => {
    issuer = undefined;
    return close(server);
  });
  return { url, sign: tokenFor };
}
