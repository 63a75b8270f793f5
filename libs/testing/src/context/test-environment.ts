import type { App, Environment } from '@strata/app';
import { prefixOf } from '@strata/app/internal';
import { oldMode } from '@strata/kit/core/old-mode';
import { workerDatabase } from '@strata/kit/postgres/worker-database';
import { StubServer } from '@strata/kit/stub-server/stub-server';
import { AUDIENCE, issuerFor, type Issuer } from './issuer';
import { usesDatabase, type Recipe } from './recipe';
import { refuseDefaultSecrets, Secrets } from './secrets';
import { standInsFor } from './stand-in-settings';

/** What is around an app in a test: its settings, and the servers that those point at. */
export interface TestEnvironment {
  /** The app, without the rules of any settings that could not be made up. */
  readonly app: App;
  readonly environment: Environment;
  /** The names of the settings that were made up. */
  readonly standIns: readonly string[];
  readonly secrets: Secrets;
  readonly issuer: Issuer;
  readonly stubs: ReadonlyMap<string, StubServer>;
  close(): Promise<void>;
}

export async function testEnvironmentFor(recipe: Recipe): Promise<TestEnvironment> {
  refuseDefaultSecrets(recipe.app);
  const databaseUrl = usesDatabase(recipe)
    ? await workerDatabase(recipe.app.name)
    : 'postgres://unused.invalid';
  const { JWT_SUBJECT_CLAIMS } = { ...recipe.profile?.settings, ...recipe.settings };
  const issuer = await issuerFor(recipe.app.name, JWT_SUBJECT_CLAIMS);
  const stubs = await startStubs(recipe);

  const given = settingsOf(recipe, databaseUrl, issuer, stubs);
  const { app, values } =
    recipe.slice.kind === 'full context' ? { app: recipe.app, values: {} } : standInsFor(recipe.app, given);
  const environment = { ...given, ...values };

  async function close(): Promise<void> {
    for (const stub of stubs.values()) await stub.stop();
  }
  return {
    app,
    environment,
    standIns: Object.keys(values),
    secrets: new Secrets(environment),
    issuer,
    stubs,
    close,
  };
}

async function startStubs({ app, slice }: Recipe): Promise<Map<string, StubServer>> {
  const stubs = new Map<string, StubServer>();
  for (const { name, port } of app.upstreams ?? []) {
    const isCalled = slice.kind === 'full context' || (slice.kind === 'client slice' && slice.port === port);
    if (isCalled) stubs.set(name, await new StubServer(name).start());
  }
  return stubs;
}

/** The process's own settings are left out, so a shell cannot aim a test at production. */
function settingsOf(
  { app, settings, profile }: Recipe,
  databaseUrl: string,
  issuer: Issuer,
  stubs: ReadonlyMap<string, StubServer>,
): Environment {
  const environment: Record<string, string | undefined> = {
    PORT: '0',
    DATABASE_URL: databaseUrl,
    JWT_ISSUER: issuer.url,
    JWT_AUDIENCE: AUDIENCE,
    JWKS_URL: `${issuer.url}/jwks`,
  };

  for (const upstream of app.upstreams ?? []) {
    const prefix = prefixOf(upstream);
    environment[`${prefix}_URL`] = stubs.get(upstream.name)?.url ?? 'http://unused.invalid';
    environment[`${prefix}_TOKEN_URL`] = `${issuer.url}/token`;
    environment[`${prefix}_CLIENT_ID`] = app.name;
    // Long enough to be known again in a log record or a reply.
    environment[`${prefix}_CLIENT_SECRET`] =
      oldMode().clientSecret ?? `test-client-secret-of-${upstream.name}`;
    environment[`${prefix}_API_KEY`] = `test-api-key-of-${upstream.name}`;
    environment[`${prefix}_RETRY_PAUSE_MS`] = '1';
  }
  return { ...environment, ...profile?.settings, ...settings };
}
