type Claims = Readonly<Record<string, unknown>>;

/** The first of the names that the token has. A bad value in it never gives way to a later name. */
export function subjectClaimOf(claims: Claims, names: readonly string[]): string | undefined {
  return names.find((name) => Object.hasOwn(claims, name));
}

/** The subject owns rows and idempotency keys, so no two may read alike. Some issuers write it as a number. */
export function subjectOf(claims: Claims, names: readonly string[]): string | undefined {
  const name = subjectClaimOf(claims, names);
  const value = name && claims[name];
  if (typeof value === 'string') return /^[^\0]+$/.test(value) && value.isWellFormed() ? value : undefined;
  return Number.isSafeInteger(value) ? String(value) : undefined;
}
