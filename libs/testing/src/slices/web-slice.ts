import type { App } from '@strata/app';
import type { Controller } from '@strata/web';
import type { Newable } from 'inversify';
import type { HandleOptions } from './handle';
import { HttpHandle } from './http-handle';

/**
 * Calling a controller directly skips most of what can go wrong. This puts one behind the real routing, auth,
 * validation, serialization and error mapping. It leaves out all that the controller injects: those are
 * strict mocks, and there is no database.
 */
export function webSlice(
  app: App,
  controller: Newable<Controller>,
  options: Pick<HandleOptions, 'settings'> = {},
): HttpHandle {
  return new HttpHandle(app, { kind: 'web slice', controller }, options);
}
