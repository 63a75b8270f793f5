import type { Caller } from '@strata/domain';
import type { JWTPayload } from 'jose';
import { Problem } from '../problems/problem';
import { rememberVerified } from './remember-verified';
import { subjectClaimOf, subjectOf } from './subject';
import { invalid, tokenVerifier, unauthenticated, type TokenRules } from './verify-token';

export interface AuthOptions extends TokenRules {
  /** The first of these claims that a token has says who is calling. */
  readonly subjectClaims: readonly string[];
  /** The claims that hold scopes, each as a list or as words. Without this, only words in `scope` count. */
  readonly scopeClaims?: readonly string[] | undefined;
  /** Only scopes that start with it count, and they count without it. */
  readonly scopePrefix: string;
}

/** Checks an `Authorization` header for any one of the scopes, and returns who is calling. */
export type Authorize = (header: string | undefined, scopes: readonly string[]) => Promise<Caller>;

export function createAuthorize(options: AuthOptions): Authorize {
  const verify = rememberVerified(tokenVerifier(options));

  return async (header, wanted) => {
    const token = /^Bearer +(\S+)$/i.exec(header ?? '')?.[1];
    if (!token) throw unauthenticated('Send a token in the header "Authorization: Bearer <token>".');

    const claims = await verify(token);
    const subject = subjectOf(claims, options.subjectClaims) ?? refuseNameless(claims, options);
    const scopes = grantedScopes(claims, options);
    if (!wanted.some((scope) => scopes.includes(scope))) {
      throw Problem.of('FORBIDDEN', `The token lacks the scope ${wanted.join(' or ')}.`, {
        headers: { 'WWW-Authenticate': `Bearer error="insufficient_scope", scope="${wanted.join(' ')}"` },
      });
    }
    return { subject, scopes, claims };
  };
}

function refuseNameless(claims: JWTPayload, { subjectClaims }: AuthOptions): never {
  const name = subjectClaimOf(claims, subjectClaims);
  throw invalid(
    name ? `unexpected "${name}" claim value` : `missing required "${subjectClaims.join('" or "')}" claim`,
  );
}

function grantedScopes(claims: JWTPayload, { scopeClaims, scopePrefix }: AuthOptions): string[] {
  return (scopeClaims ?? ['scope'])
    .flatMap((name): unknown[] => {
      const claim = claims[name];
      if (typeof claim === 'string') return claim.split(' ');
      return scopeClaims && Array.isArray(claim) ? claim : [];
    })
    .filter((scope) => typeof scope === 'string')
    .filter((scope) => scope.startsWith(scopePrefix) && scope !== scopePrefix)
    .map((scope) => scope.slice(scopePrefix.length));
}
