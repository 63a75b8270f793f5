import type { Environment, Token } from '@strata/app';
import { hasDatabase, type WiredApp } from '@strata/app/internal';
import type { Callable } from '@strata/kit/doubles/cover-method';
import { seeThrough } from '@strata/kit/doubles/see-through';
import type { AroundMethod, Sweepable } from '@strata/kit/sweeps/sweepable';
import { lenderOf } from '@strata/kit/taps/pools';
import { Database } from '@strata/persistence';
import type { OpenApiDocument } from '@strata/web/internal';
import type { Context } from './context';
import { usesDatabase } from './recipe';
import type { Secrets } from './secrets';

/** What the checks that need `defineApp` know of an app, beyond what the kit's sweeps know of any service. */
export interface SweepableApp extends Sweepable, Pick<Context, 'issuer' | 'clock' | 'logs'> {
  readonly url: string;
  readonly api: OpenApiDocument;
  readonly scopes: readonly string[];
  readonly secrets: Secrets;
  readonly wired: Pick<WiredApp, 'settings' | 'attemptListeners'>;
  /** Those that the test gave. */
  readonly settings: Environment;
}

export function sweepableApp(context: Context, use: string): SweepableApp {
  const { http, issuer, clock, logs, wired, recipe, testEnvironment } = context;
  if (!http) throw new Error(`${use} takes a fullContext.`);
  return {
    ...sweepableOf(context),
    ...{ url: http.url, api: http.api, scopes: http.scopes, issuer, clock, logs, wired },
    secrets: testEnvironment.secrets,
    settings: { ...recipe.profile?.settings, ...recipe.settings },
  };
}

/** A context, as every sweep sees it. */
export function sweepableOf(context: Context): Sweepable {
  const pool = (): unknown => Reflect.get(context.wired.container.get(Database).dataSource.driver, 'master');
  const pools = new Set(hasDatabase(context.recipe.app) ? [pool()] : []);

  return {
    name: context.recipe.app.name,
    databaseUrl: context.wired.settings.DATABASE_URL,
    hasNoDatabase: !usesDatabase(context.recipe),
    stubs: [...context.stubs.values()],
    sent: ({ client }) => pools.has(lenderOf(client)),
    intercept: (port, around) => intercept(context, port as Token, around),
    async recover(): Promise<void> {
      if (context.recipe.slice.kind !== 'full context') return;
      context.clock.advance({ hours: 1 });
      await context.instance.runJobs();
    },
    ...(context.recipe.slice.kind === 'full context' && {
      stop: () => context.instance.stopAsOnSignal(),
      async startAgain(): Promise<void> {
        await context.startAgain();
        if (pools.size > 0) pools.add(pool());
      },
    }),
  };
}

function intercept({ replacements }: Context, port: Token, around: AroundMethod): () => void {
  const service = replacements.behind(port);
  const watched = seeThrough(service, {
    holder: () => service,
    method:
      (key) =>
      (...args: unknown[]): unknown =>
        around(String(key), () => Reflect.apply(Reflect.get(service, key) as Callable, service, args)),
    call: (self, args) => Reflect.apply(service as Callable, self, args),
  });
  return replacements.replace(port, watched);
}
