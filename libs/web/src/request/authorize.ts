import { UpstreamUnavailable } from '@strata/domain';
import { createRemoteJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import { Problem } from '../problems/problem';
import { rememberVerified } from './remember-verified';

export interface AuthOptions {
  readonly issuer: string;
  readonly audience: string;
  readonly jwksUrl: string;
}

/** Checks an `Authorization` header for a scope, and returns who is calling. */
export type Authorize = (header: string | undefined, scope: string) => Promise<string>;

/** Public-key algorithms only. With HS256, anyone who knows the public key could sign. */
const ALGORITHMS = ['RS256', 'PS256', 'ES256', 'EdDSA'];

export function createAuthorize({ issuer, audience, jwksUrl }: AuthOptions): Authorize {
  const keys = issuerKeys(jwksUrl);
  const rules = { issuer, audience, algorithms: ALGORITHMS, requiredClaims: ['exp', 'sub'] };

  const verify = rememberVerified(async (token) => {
    try {
      return (await jwtVerify(token, keys, rules)).payload;
    } catch (error) {
      if (error instanceof errors.JOSEError)
        throw unauthenticated(`The token is not valid: ${error.message}.`);
      throw error;
    }
  });

  return async (header, scope) => {
    const token = /^Bearer +(\S+)$/i.exec(header ?? '')?.[1];
    if (!token) throw unauthenticated('Send a token in the header "Authorization: Bearer <token>".');

    const claims = await verify(token);
    if (typeof claims.scope !== 'string' || !claims.scope.split(' ').includes(scope)) {
      throw Problem.of('FORBIDDEN', `The token lacks the scope ${scope}.`, {
        headers: { 'WWW-Authenticate': `Bearer error="insufficient_scope", scope="${scope}"` },
      });
    }
    return String(claims.sub);
  };
}

/** An issuer that is down is not the caller's fault, so it must not become a 401. */
function issuerKeys(jwksUrl: string): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(new URL(jwksUrl), { cooldownDuration: 5000 });
  return async (header, token) => {
    try {
      return await keys(header, token);
    } catch (error) {
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys)
        throw error;
      throw new UpstreamUnavailable('the token issuer', String(error));
    }
  };
}

function unauthenticated(detail: string): Problem {
  return Problem.of('UNAUTHENTICATED', detail, { headers: { 'WWW-Authenticate': 'Bearer' } });
}
