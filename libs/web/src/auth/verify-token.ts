import { errors, jwtVerify, type JWTPayload } from 'jose';
import { Problem } from '../problems/problem';
import { issuerKeys, type KeyOptions } from './issuer-keys';

export interface TokenRules extends KeyOptions {
  readonly issuer: string;
  readonly audience: string;
  /** The clients whose access tokens need no `aud`. */
  readonly clientsWithoutAudience: readonly string[];
  /** How far the issuer's clock may be ahead of ours. */
  readonly clockSkewMs: number;
}

/** Public-key algorithms only. With HS256, anyone who knows the public key could sign. */
const ALGORITHMS = ['RS256', 'PS256', 'ES256', 'EdDSA'];

export function tokenVerifier(rules: TokenRules): (token: string) => Promise<JWTPayload> {
  const keys = issuerKeys(rules);
  const checks = {
    issuer: rules.issuer,
    algorithms: ALGORITHMS,
    requiredClaims: ['exp'],
    clockTolerance: rules.clockSkewMs / 1000,
  };

  return async (token) => {
    const { payload } = await jwtVerify(token, keys, checks).catch((error: unknown) => {
      throw error instanceof errors.JOSEError ? invalid(error.message) : error;
    });
    // jose allows the skew at both ends, which would lengthen every token's life.
    if (Number(payload.exp) * 1000 <= Date.now()) throw invalid('"exp" claim timestamp check failed');
    if (!isMeantForUs(payload, rules)) {
      throw invalid(
        payload.aud === undefined ? 'missing required "aud" claim' : 'unexpected "aud" claim value',
      );
    }
    return payload;
  };
}

function isMeantForUs(claims: JWTPayload, { audience, clientsWithoutAudience }: TokenRules): boolean {
  if (claims.aud !== undefined) return [claims.aud].flat().includes(audience);
  return claims.token_use === 'access' && clientsWithoutAudience.some((id) => id === claims.client_id);
}

export function invalid(reason: string): Problem {
  return unauthenticated(`The token is not valid: ${reason}.`);
}

export function unauthenticated(detail: string): Problem {
  return Problem.of('UNAUTHENTICATED', detail, { headers: { 'WWW-Authenticate': 'Bearer' } });
}
