// @ts-nocheck -- this workspace has no Vitest, and compiles to CommonJS
import { createRequire } from 'node:module';

/** Vitest calls this once for each project, before it starts a worker, and what it returns when it ends. */
export default function offerPostgres({ vitest }) {
  const { sharedOffer } = createRequire(import.meta.url)('../run/offer-postgres');
  const offer = sharedOffer({ servesManyRuns: vitest.config.watch });
  return () => offer.close();
}
