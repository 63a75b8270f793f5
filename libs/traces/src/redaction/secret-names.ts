import { percentDecoded } from '../url';

export const REDACTED = 'REDACTED';

export type IsSecret = (name: string) => boolean;

const NAMES = ['token', 'pwd', 'jwt', 'cookie', 'setcookie', 'sessionid', 'credentials', 'assertion'];

/** Endings, so that `X-Api-Key` and `newPassword` count. `token` is none: a page token is no secret. */
const ENDINGS =
  /(authorization|password|passwd|passphrase|secret|clientassertion|(api|access|secret|private|subscription)key|(access|refresh|id|api|auth|bearer|private|session|security|csrf|xsrf)token)$/;

/** Ignores letter case and separators, so `client_secret` also covers `Client-Secret` and `clientSecret`. */
export function secretNames(extraNames: readonly string[]): IsSecret {
  const names = new Set([...NAMES, ...extraNames.map(squash)].filter((name) => name !== ''));
  return (written) => {
    const name = percentDecoded(written);
    // Forms nest as `user[token]` or `user.token`.
    const innermost = name.split(/[[\].]/).findLast((part) => part !== '') ?? '';
    return names.has(squash(name)) || names.has(squash(innermost)) || ENDINGS.test(squash(name));
  };
}

function squash(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}
