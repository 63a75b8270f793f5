import type { App } from '@strata/app';
import { hasDatabase } from '@strata/app/internal';
import { misuse } from '@strata/kit/core/misuse';
import type { StubServer } from '@strata/kit/stub-server/stub-server';
import { Database } from '@strata/persistence';
import { noDatabase } from '../context/slice-contents';
import type { HandleOptions } from './handle';
import { HttpHandle } from './http-handle';

/** What `fullContext` gives a test: it sends requests to the whole app, stubs its upstreams, and runs its jobs. */
export class FullContext extends HttpHandle {
  /** The stub server that stands for one of the app's upstreams. */
  stub(name: string): StubServer {
    const { stubs, recipe } = this.borrowed(`stub('${name}')`).context;
    const stub = stubs.get(name);
    if (stub) return stub;
    throw misuse(
      `${recipe.app.name} has no upstream called "${name}".`,
      'the name differs from the one under upstreams in app.ts.',
      `use one of: ${[...stubs.keys()].join(', ') || '(none)'}.`,
    );
  }

  /** No timer runs in a test, so background work happens exactly here. As in production, a failure is logged. */
  runJobs(): Promise<void> {
    return this.borrowed('runJobs()').context.instance.runJobs();
  }

  /** Goes around the app, to arrange rows that no route can make, or to see what was stored. */
  sql<Row = Record<string, unknown>>(statement: string, values?: unknown[]): Promise<Row[]> {
    const { app, container } = this.borrowed('sql()').context.wired;
    if (!hasDatabase(app)) throw noDatabase(app, '.sql()');
    return container.get(Database).manager.query(statement, values);
  }
}

/**
 * Slices cannot see how the parts fit together. This runs the whole app as production does, on a random port
 * and a real Postgres that is reset for each test. It leaves out only what is outside the service.
 */
export function fullContext(app: App, options: HandleOptions = {}): FullContext {
  return new FullContext(app, { kind: 'full context' }, options);
}
