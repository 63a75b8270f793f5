import type { Token } from '@strata/app';
import { connectDatabase, serve, startApp, wire, type HttpServer, type WiredApp } from '@strata/app/internal';
import { Clock } from '@strata/domain';
import { Database } from '@strata/persistence';
import { prepareCleaning } from '../database/worker-database';
import { mock } from '../doubles/double';
import { TestClock } from '../fakes';
import { inScope, scopeIfAny } from '../lifecycle';
import { Scope } from '../scope';
import { StubServer } from '../stub-server/stub-server';
import { issuerFor, type Issuer } from './issuer';
import { requireBound, requireInSlice } from './membership';
import type { Doubles, Recipe } from './recipe';
import { startedBy, Switchboard } from './switchboard';
import { testEnvironment } from './test-environment';

export interface LogRecord {
  readonly level: string;
  readonly msg: string;
  readonly [field: string]: unknown;
}

/** One boot of an app, or of a slice of it. It outlives tests, and is made as good as new before each. */
export class Context {
  readonly clock = new TestClock();
  readonly switchboard: Switchboard;
  http: HttpServer | undefined;

  /** Holds the stubs of start-up and shutdown, which belong to no test. */
  private readonly ownScope = new Scope();
  private cleanRows: (() => Promise<unknown>) | undefined;

  private constructor(
    readonly recipe: Recipe,
    readonly wired: WiredApp,
    readonly issuer: Issuer,
    readonly stubs: ReadonlyMap<string, StubServer>,
    readonly logs: LogRecord[],
  ) {
    this.switchboard = new Switchboard(wired);
  }

  static async boot(recipe: Recipe, beforeStart?: (app: Doubles) => void): Promise<Context> {
    const issuer = await issuerFor(recipe.app.name);
    const stubs = await startStubs(recipe);
    const logs: LogRecord[] = [];
    let context: Context | undefined;
    try {
      const environment = await testEnvironment(recipe, issuer, stubs);
      const wired = wire(recipe.app, environment, {
        write: (line) => logs.push(JSON.parse(line) as LogRecord),
      });
      const booting = (context = new Context(recipe, wired, issuer, stubs, logs));
      await startedBy.run(booting.ownScope, () => booting.start(beforeStart));
      return booting;
    } catch (error) {
      await context?.stopApp();
      for (const stub of stubs.values()) await stub.stop();
      throw error;
    }
  }

  async resetFor(test: Scope): Promise<void> {
    test.onEnd(() => this.switchboard.restore());
    this.clock.set(TestClock.START);
    this.logs.length = 0;
    this.recipe.profile?.overrides?.(doublesThat((token, double) => this.replace(token, double)));
    await this.cleanRows?.();
  }

  get<T extends object>(token: Token<T>): T {
    requireInSlice(this, token);
    return this.wired.container.get(token);
  }

  replace(token: Token, double: object): void {
    requireInSlice(this, token);
    this.switchboard.replace(token, double);
  }

  async close(): Promise<void> {
    try {
      this.switchboard.restore();
      await startedBy.run(this.ownScope, () => this.stopApp());
    } finally {
      for (const stub of this.stubs.values()) await stub.stop();
    }
    await this.ownScope.end();
  }

  private async start(beforeStart: ((app: Doubles) => void) | undefined): Promise<void> {
    const { wired, recipe } = this;
    const { slice } = recipe;
    const rebind = (token: Token, double: object): void => {
      requireBound(wired, token);
      wired.container.rebind(token).toConstantValue(double);
    };

    rebind(Clock, this.clock);
    if (slice.kind === 'web slice') {
      // Made outside any test, so that an unexpected call fails whichever test is running.
      const behindControllers = [...wired.layers].filter(
        ([, layer]) => layer !== 'web' && layer !== 'platform',
      );
      inScope(undefined, () => behindControllers.forEach(([token]) => rebind(token, mock(token))));
    }
    inScope(this.ownScope, () => {
      // A profile's stubs are verified in each test. Start-up may well not use them.
      this.ownScope.wantsStubsUsed = !recipe.profile?.overrides;
      recipe.profile?.overrides?.(doublesThat(rebind));
      beforeStart?.(doublesThat(rebind));
    });
    this.switchboard.install();

    if (slice.kind === 'web slice') this.http = await serve(wired, [slice.controller]);
    if (slice.kind === 'full context') this.http = await startApp(wired);
    if (slice.kind === 'repository slice') await connectDatabase(wired);

    this.http?.server.prependListener('request', () => startedBy.enterWith(scopeIfAny()));
    if (slice.kind === 'full context' || slice.kind === 'repository slice') {
      const { dataSource } = wired.container.get(Database);
      this.cleanRows = await prepareCleaning((sql) => dataSource.query(sql), ['migrations']);
    }
  }

  private async stopApp(): Promise<void> {
    const { container } = this.wired;
    await this.http?.close();
    // A full context has closed these by now.
    if (container.isBound(Database)) await container.get(Database).close();
    await container.unbindAllAsync();
  }
}

async function startStubs({ app, slice }: Recipe): Promise<Map<string, StubServer>> {
  const stubs = new Map<string, StubServer>();
  for (const { name, port } of app.upstreams ?? []) {
    const isCalled = slice.kind === 'full context' || (slice.kind === 'client slice' && slice.port === port);
    if (isCalled) stubs.set(name, await new StubServer(name).start());
  }
  return stubs;
}

function doublesThat(replace: (token: Token, double: object) => void): Doubles {
  const use = <Fake extends object>(token: Token, fake: Fake): Fake => {
    replace(token, fake);
    return fake;
  };
  return { use, mock: (token) => use(token, mock(token)) };
}
