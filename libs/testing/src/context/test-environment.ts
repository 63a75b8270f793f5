import type { Environment } from '@strata/app';
import { prefixOf } from '@strata/app/internal';
import { workerDatabase } from '../database/worker-database';
import type { StubServer } from '../stub-server/stub-server';
import { AUDIENCE, type Issuer } from './issuer';
import type { Recipe } from './recipe';

/** The app's settings in a test. The process's own are left out, so a shell cannot aim a test at production. */
export async function testEnvironment(
  { app, slice, settings, profile }: Recipe,
  issuer: Issuer,
  stubs: ReadonlyMap<string, StubServer>,
): Promise<Environment> {
  const hasDatabase = slice.kind === 'full context' || slice.kind === 'repository slice';
  const environment: Record<string, string | undefined> = {
    PORT: '0',
    DATABASE_URL: hasDatabase ? await workerDatabase(app.name) : 'postgres://unused.invalid',
    JWT_ISSUER: issuer.url,
    JWT_AUDIENCE: AUDIENCE,
    JWKS_URL: `${issuer.url}/jwks`,
    SHUTDOWN_TIMEOUT_MS: '100',
  };

  for (const upstream of app.upstreams ?? []) {
    const prefix = prefixOf(upstream);
    environment[`${prefix}_URL`] = stubs.get(upstream.name)?.url ?? 'http://unused.invalid';
    environment[`${prefix}_TOKEN_URL`] = `${issuer.url}/token`;
    environment[`${prefix}_CLIENT_ID`] = app.name;
    environment[`${prefix}_CLIENT_SECRET`] = 'test';
    environment[`${prefix}_RETRY_PAUSE_MS`] = '1';
  }
  return { ...environment, ...profile?.settings, ...settings };
}
