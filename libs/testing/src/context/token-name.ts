import type { Token } from '@strata/app';

/** A token is a class. Code that is used to Inversify may pass a symbol or a string all the same. */
export function nameOf(token: Token): string {
  return typeof token === 'function' ? token.name : String(token);
}
