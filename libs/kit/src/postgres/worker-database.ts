import { ensureDatabase } from '@strata/local-postgres';
import { runner } from '../core/runner';
import { unseen } from '../taps/origin';
import { runServer } from './run-server';

/** This worker's own database for one app, so that workers never see each other's rows. Returns its URL. */
export async function workerDatabase(name: string): Promise<string> {
  const { url, prefix } = await runServer(name);
  return unseen(() => ensureDatabase(url, `${prefix}${runner().workerId}_${name}`));
}
