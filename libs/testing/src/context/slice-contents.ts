import type { App, Token } from '@strata/app';
import type { WiredApp } from '@strata/app/internal';
import { misuse } from '@strata/kit/core/misuse';
import type { Replacements } from '../taps/inversify-services';
import type { Slice } from './recipe';
import { nameOf } from './token-name';

export function requireBound({ app, layers }: WiredApp, token: Token): void {
  if (layers.has(token)) return;
  throw misuse(
    `${nameOf(token)} is not bound in ${app.name}.`,
    typeof token === 'function'
      ? "it is an adapter's class and not its port, it belongs to another app, or app.ts does not bind it yet."
      : 'a token is a class here, and a port is an abstract one. This is neither, or an import that is missing.',
    `use one of ${[...layers.keys()].map(nameOf).join(', ')}; or bind it in app.ts.`,
  );
}

export function noDatabase({ name }: App, user: string): Error {
  return misuse(
    `${user} needs a database, and ${name} has none.`,
    'its app.ts gives no `schema`.',
    'give it a `schema`, or test it through its requests and services.',
  );
}

/** A slice that handed out anything would let a test pass for reasons that the slice cannot see. */
export function requireInSlice(
  { wired, replacements }: { wired: WiredApp; replacements: Replacements },
  slice: Slice,
  token: Token,
): void {
  requireBound(wired, token);
  const layer = wired.layers.get(token);
  if (layer === 'platform') return;

  const refuse = (likelyCause: string, remedy: string): never => {
    throw misuse(`${nameOf(token)} is not part of this ${slice.kind}.`, likelyCause, remedy);
  };
  if (slice.kind === 'web slice' && !replacements.isResolved(token)) {
    refuse(
      `a web slice holds ${slice.controller.name} and mocks of what it injects, and has no database.`,
      'mock a use case that the controller injects, have it inject this one, or use repositorySlice() or fullContext().',
    );
  }
  if (slice.kind === 'repository slice' && layer !== 'persistence') {
    refuse(`it is bound in the ${layer} layer, and this slice holds only persistence.`, 'use fullContext().');
  }
  if (slice.kind === 'client slice' && token !== slice.port) {
    refuse(`this slice holds only ${slice.port.name}.`, 'use another clientSlice(), or fullContext().');
  }
}
