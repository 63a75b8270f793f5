import type { Token } from '@strata/app';
import { hasDatabase } from '@strata/app/internal';
import { Database } from '@strata/persistence';
import type { Context } from '../context/context';
import type { AroundMethod, Sweepable } from '@strata/kit/sweeps/sweepable';
import { lenders } from '@strata/kit/taps/pg-pool';

/** A context, as the sweeps see it. */
export function sliceTarget(context: Context): Sweepable {
  const pool = (): unknown => Reflect.get(context.wired.container.get(Database).dataSource.driver, 'master');
  const pools = new Set(hasDatabase(context.recipe.app) ? [pool()] : []);

  return {
    name: context.recipe.app.name,
    databaseUrl: context.wired.settings.DATABASE_URL,
    stubs: [...context.stubs.values()],
    sent: ({ client }) => pools.has(lenders.get(client)),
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

function intercept({ switchboard }: Context, port: Token, around: AroundMethod): () => void {
  const service = switchboard.behind(port);
  const watched = new Proxy(service, {
    get(_service, key): unknown {
      const method: unknown = Reflect.get(service, key);
      if (typeof method !== 'function') return method;
      return (...args: unknown[]) => around(String(key), () => Reflect.apply(method, service, args));
    },
  });
  return switchboard.replace(port, watched);
}
