import { createRequire } from 'node:module';
import type pg from 'pg';
import { tapOnce, tapPg } from './pg-client';
import { SEQUELIZE_POOL, TARN_POOL } from './pool-taps';

const PG_ENTRY = /[\\/]node_modules[\\/]pg[\\/]lib[\\/]index\.js$/;
const OTHER_POOLS = new Map<RegExp, Parameters<typeof tapOnce>[1]>([
  [/[\\/]node_modules[\\/]sequelize-pool[\\/]lib[\\/]Pool\.js$/, SEQUELIZE_POOL],
  [/[\\/]node_modules[\\/]tarn[\\/](lib|dist)[\\/]Pool\.js$/, TARN_POOL],
]);

/** The service's `pg` may not be the kit's. This taps the one that the test file would load, and all that are loaded. */
export function tapEveryPg(testFile: string): void {
  const load = createRequire(testFile);
  try {
    load('pg');
  } catch (error) {
    // An ORM may bring its own.
    if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
  }
  for (const path of Object.keys(load.cache)) {
    if (PG_ENTRY.test(path)) tapPg(load.cache[path]?.exports as typeof pg);
    for (const [pattern, taps] of OTHER_POOLS)
      if (pattern.test(path))
        tapOnce((load.cache[path]?.exports as { Pool: ObjectConstructor }).Pool.prototype, taps);
  }
}
