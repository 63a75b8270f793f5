import type { App, Environment, Token } from '@strata/app';
import {
  connectDatabase,
  hasDatabase,
  serve,
  startApp,
  wire,
  type HttpServer,
  type RunningApp,
  type WiredApp,
} from '@strata/app/internal';
import { inScope } from '@strata/kit/core/lifecycle';
import { mock } from '@strata/kit/doubles/double';
import { Database } from '@strata/persistence';
import { Bindings } from '../taps/inversify-bindings';
import { asConstant, Replacements } from '../taps/inversify-services';
import type { Slice } from './recipe';
import { noDatabase, requireBound } from './slice-contents';

/** One life of an app, or of a slice of it, from wiring to stop. */
export class Instance {
  readonly wired: WiredApp;
  readonly replacements: Replacements;
  /** What was bound in place of the app's own before the start. */
  readonly rebound = new Map<Token, object>();
  http: HttpServer | undefined;
  isStopped = false;

  private readonly bindings = new Bindings();
  private running: RunningApp | undefined;
  private jobRounds = 0;

  constructor(app: App, environment: Environment, log: (line: string) => void) {
    this.wired = wire(this.bindings.watch(app), environment, { write: log });
    this.replacements = new Replacements(this.wired, this.bindings);
  }

  rebind(token: Token, double: object): void {
    requireBound(this.wired, token);
    this.wired.container.rebind(token).toConstantValue(asConstant(double));
    this.bindings.forget(token);
    this.rebound.set(token, double);
  }

  mockAllBehindControllers(): void {
    for (const [token, layer] of this.wired.layers) {
      if (layer === 'web' || layer === 'platform' || this.bindings.isData(token)) continue;
      // Made outside any test, so that an unexpected call fails whichever test is running.
      this.rebind(
        token,
        inScope(undefined, () => mock(token)),
      );
    }
  }

  async start(slice: Slice): Promise<void> {
    const { wired } = this;
    if (slice.kind === 'repository slice' && !hasDatabase(wired.app))
      throw noDatabase(wired.app, 'A repository slice');
    this.replacements.install();
    if (slice.kind === 'web slice') this.http = await serve(wired, [slice.controller]);
    if (slice.kind === 'full context') this.http = this.running = await startApp(wired);
    if (slice.kind === 'repository slice') await connectDatabase(wired);
  }

  async runJobs(): Promise<void> {
    this.jobRounds++;
    await this.running?.runJobs().finally(() => this.jobRounds--);
  }

  async stopAsOnSignal(): Promise<void> {
    this.isStopped = true;
    await this.running?.close();
  }

  /** Waits for no request and no job. Any that is left by now belongs to a test that has failed for it. */
  async close(): Promise<void> {
    const { container } = this.wired;
    this.http?.server.closeAllConnections();
    if (this.running && this.jobRounds > 0) this.running.server.close();
    else await this.http?.close();
    // A full context has closed these by now.
    if (container.isBound(Database)) await container.get(Database).close();
    await container.unbindAllAsync();
  }
}
