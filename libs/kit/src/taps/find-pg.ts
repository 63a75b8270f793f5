import { createRequire } from 'node:module';
import type pg from 'pg';
import { tapPg, tapSequelize } from './pg-client';

const PG_ENTRY = /[\\/]node_modules[\\/]pg[\\/]lib[\\/]index\.js$/;
const SEQUELIZE_POOL = /[\\/]node_modules[\\/]sequelize-pool[\\/]lib[\\/]Pool\.js$/;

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
    if (SEQUELIZE_POOL.test(path)) tapSequelize(load.cache[path]?.exports as { Pool: ObjectConstructor });
  }
}
