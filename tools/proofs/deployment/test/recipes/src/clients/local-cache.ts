import { injectable } from 'inversify';
import type { Cache } from '../application/cache';

/** Stands where a client of Redis would, so that the recipe needs no server. */
@injectable()
export class LocalCache implements Cache {
  ping(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
