import { writeSync } from 'node:fs';
import { relative } from 'node:path';
import { keepOpen } from '@strata/kit/core/lifecycle';
import { Context } from './context';
import { describeRecipe, keyOf, type Doubles, type Recipe } from './recipe';

/** Each context holds a port and a pool of connections. */
const CAPACITY = 8;

/** In order of use, the least recent first. */
const contexts = new Map<string, Context>();
const whyDropped = new Map<string, string>();
let isDueToClose = false;

/** The worker's context for this recipe, booted if there is none. */
export async function cachedContext(recipe: Recipe): Promise<Context> {
  const key = keyOf(recipe);
  const context = contexts.get(key) ?? (await boot(recipe, whyDropped.get(key) ?? 'first use'));
  contexts.delete(key);
  contexts.set(key, context);

  if (!isDueToClose) keepOpen(closeAll);
  isDueToClose = true;

  const [leastRecent] = contexts.values();
  if (leastRecent && contexts.size > CAPACITY) await drop(leastRecent, 'the cache was full');
  return context;
}

export async function drop(context: Context, why: string): Promise<void> {
  const key = keyOf(context.recipe);
  if (contexts.get(key) === context) contexts.delete(key);
  whyDropped.set(key, `dropped because ${why}`);
  await context.close();
}

export async function boot(
  recipe: Recipe,
  reason: string,
  beforeStart?: (app: Doubles) => void,
): Promise<Context> {
  const context = await Context.boot(recipe, beforeStart);
  if (process.env.TEST_LOG_BOOTS) {
    const file = relative(process.cwd(), expect.getState().testPath ?? '');
    writeSync(
      2,
      `Boot: ${describeRecipe(recipe)} in worker ${process.env.JEST_WORKER_ID}, for ${file}: ${reason}\n`,
    );
  }
  return context;
}

async function closeAll(): Promise<void> {
  isDueToClose = false;
  await Promise.all([...contexts.values()].map((context) => drop(context, 'its file ended')));
}
