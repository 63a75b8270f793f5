import { z } from 'zod';

/** Further claims of a token, such as a tenant. */
export type Claims = Readonly<Record<string, unknown>>;

/** Two, so that a person can try two callers. The secret of each is its id. */
export const CLIENTS = ['demo', 'demo2'];

const SET_BY_THE_ISSUER = ['iss', 'aud', 'iat', 'exp', 'scope'];

const claims = z
  .record(z.string(), z.unknown(), 'must be a JSON object such as {"tenant":"acme"}')
  .refine(
    (given) => !SET_BY_THE_ISSUER.some((name) => name in given),
    `must leave ${SET_BY_THE_ISSUER.join(', ')} to the sandbox`,
  );

const json = z.string().transform((text, context): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    context.addIssue('must be JSON');
    return z.NEVER;
  }
});

/** The claims that one request for a token asks for. */
export const claimsAsJson = json.pipe(claims);

/** The claims that every token of a client gets. */
export const claimsByClientAsJson = json.pipe(
  z
    .record(z.string(), claims)
    .refine(
      (byClient) => Object.keys(byClient).every((id) => CLIENTS.includes(id)),
      `must have only the keys ${CLIENTS.join(' and ')}`,
    ),
);
