import { randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, jwtVerify, SignJWT, type JSONWebKeySet } from 'jose';
import type { Claims } from './claims';

export const TOKEN_LIFETIME_SECONDS = 3600;
const AUDIENCE = 'strata';

export interface Issuer {
  jwks: JSONWebKeySet;
  sign(clientId: string, scope: string, claims?: Claims): Promise<string>;
  accepts(token: string): Promise<boolean>;
}

/** The key lives only in memory, so there is no secret to ship. `name` is asked late: it may hold the port. */
export async function createIssuer(
  name: () => string,
  algorithm = 'RS256',
  subjectClaims: readonly string[] = [],
): Promise<Issuer> {
  const { publicKey, privateKey } = await generateKeyPair(algorithm);
  // An id that it has not seen tells a verifier to fetch the keys again after a restart.
  const kid = randomUUID();
  return {
    jwks: { keys: [{ ...(await exportJWK(publicKey)), kid, alg: algorithm, use: 'sig' }] },
    sign: (clientId, scope, claims) =>
      new SignJWT({
        ...Object.fromEntries(['sub', ...subjectClaims].map((claim) => [claim, clientId])),
        ...claims,
        scope,
      })
        .setProtectedHeader({ alg: algorithm, kid })
        .setIssuer(name())
        .setAudience(AUDIENCE)
        .setIssuedAt()
        .setExpirationTime(`${TOKEN_LIFETIME_SECONDS}s`)
        .sign(privateKey),
    accepts: (token) =>
      jwtVerify(token, publicKey, { algorithms: [algorithm], issuer: name(), audience: AUDIENCE }).then(
        () => true,
        () => false,
      ),
  };
}
