import { ensureDatabase } from '@strata/local-postgres';
import { runServer } from './run-server';
import { unseen } from '../taps/origin';

/** This worker's own database for one app, so that workers never see each other's rows. Returns its URL. */
export async function workerDatabase(name: string): Promise<string> {
  const { url, prefix } = await runServer(name);
  return unseen(() => ensureDatabase(url, `${prefix}${process.env.JEST_WORKER_ID}_${name}`));
}
