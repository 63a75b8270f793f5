import type { ServerResponse } from 'node:http';
import type { Token } from '@strata/app';
import type { HttpServer, WiredApp } from '@strata/app/internal';
import { Clock } from '@strata/domain';
import { inScope, scopeIfAny } from '@strata/kit/core/lifecycle';
import { Scope } from '@strata/kit/core/scope';
import { TestClock } from '@strata/kit/doubles/fakes';
import { prepareReset, type Reset } from '@strata/kit/postgres/reset';
import type { StubServer } from '@strata/kit/stub-server/stub-server';
import { tapPg } from '@strata/kit/taps/pg-client';
import { migrate } from '@strata/persistence';
import pg from 'pg';
import type { Replacements } from '../taps/inversify-services';
import { canBeProxied, continueForThisTest, onBehalfOf } from '../taps/service-proxy';
import { Instance } from './instance';
import type { Issuer } from './issuer';
import type { LogRecord } from './logs';
import { doublesThat, usesDatabase, type Doubles, type Recipe } from './recipe';
import { requireInSlice } from './slice-contents';
import { withStandIns } from './stand-in-settings';
import { testEnvironmentFor, type TestEnvironment } from './test-environment';

/** One boot of an app, or of a slice of it. It outlives tests, and is made as good as new before each. */
export class Context {
  readonly clock = new TestClock();
  readonly logs: LogRecord[] = [];
  /** The server's side of this test's requests. */
  readonly served: ServerResponse[] = [];
  readonly issuer: Issuer;
  readonly stubs: ReadonlyMap<string, StubServer>;
  instance: Instance;

  /** Holds the stubs of start-up and shutdown, which belong to no test. */
  private readonly ownScope = new Scope();
  private rows: Reset | undefined;

  private constructor(
    readonly recipe: Recipe,
    readonly testEnvironment: TestEnvironment,
  ) {
    this.issuer = testEnvironment.issuer;
    this.stubs = testEnvironment.stubs;
    this.instance = this.newInstance();
  }

  static async boot(recipe: Recipe, beforeStart?: (app: Doubles) => void): Promise<Context> {
    const testEnvironment = await testEnvironmentFor(recipe);
    let context: Context | undefined;
    try {
      const booting = (context = new Context(recipe, testEnvironment));
      await onBehalfOf(booting.ownScope, () => booting.start(beforeStart));
      return booting;
    } catch (error) {
      await context?.instance.close();
      await context?.rows?.close();
      await testEnvironment.close();
      throw withStandIns(error as Error, testEnvironment.standIns);
    }
  }

  get wired(): WiredApp {
    return this.instance.wired;
  }

  get replacements(): Replacements {
    return this.instance.replacements;
  }

  get http(): HttpServer | undefined {
    return this.instance.http;
  }

  async resetFor(test: Scope): Promise<void> {
    test.onEnd(() => this.replacements.restore());
    this.clock.set(TestClock.START);
    this.logs.length = this.served.length = 0;
    // A plain value, such as a string, stays as the profile gave it at the start.
    this.recipe.profile?.overrides?.(
      doublesThat((token, double) => canBeProxied(double) && this.replace(token, double)),
    );
    await this.rows?.run();
  }

  /** What the test has left in this context that no reset can take out, if anything. */
  spoiledBy(test: Scope): string | undefined {
    const { seenByConstructor } = this.replacements;
    if (test.stuck) return 'a test left work unfinished';
    if (this.instance.isStopped) return 'a test stopped it';
    if (test.usedFakeTimers) return 'a test used fake timers';
    return seenByConstructor && `a constructor used a double of ${seenByConstructor.name}`;
  }

  requireInSlice(token: Token): void {
    requireInSlice(this.instance, this.recipe.slice, token);
  }

  get<T extends object>(token: Token<T>): T {
    this.requireInSlice(token);
    return this.wired.container.get(token);
  }

  replace(token: Token, double: object): void {
    this.requireInSlice(token);
    this.replacements.replace(token, double);
  }

  /** After a stop, as a new process would: on the same rows, with the same settings, stubs and doubles. */
  async startAgain(): Promise<void> {
    const stopped = this.instance;
    this.instance = this.newInstance();
    for (const [token, double] of stopped.rebound) this.instance.rebind(token, double);
    this.replacements.takeOver(stopped.replacements);
    await onBehalfOf(this.ownScope, () => this.startInstance());
  }

  async close(): Promise<void> {
    try {
      this.replacements.restore();
      await onBehalfOf(this.ownScope, () => this.instance.close());
    } finally {
      await this.rows?.close();
      await this.testEnvironment.close();
    }
    await this.ownScope.end();
  }

  private newInstance(): Instance {
    const { app, environment, secrets } = this.testEnvironment;
    return new Instance(app, environment, (line) => {
      const record = JSON.parse(line) as LogRecord;
      this.logs.push(record);
      const leak = secrets.leakIn(line, `the log record "${record.msg}"`);
      if (leak) (scopeIfAny() ?? this.ownScope).fail(leak);
    });
  }

  private async start(beforeStart: ((app: Doubles) => void) | undefined): Promise<void> {
    const { instance, recipe } = this;
    const doubles = doublesThat((token, double) => instance.rebind(token, double));

    instance.rebind(Clock, this.clock);
    if (recipe.slice.kind === 'web slice') instance.mockAllBehindControllers();
    inScope(this.ownScope, () => {
      // A profile's stubs are verified in each test. Start-up may well not use them.
      this.ownScope.wantsStubsUsed = !recipe.profile?.overrides;
      recipe.profile?.overrides?.(doubles);
      beforeStart?.(doubles);
    });

    if (usesDatabase(recipe)) {
      const url = instance.wired.settings.DATABASE_URL;
      tapPg(pg);
      this.rows = await prepareReset(url, () => migrate(url, recipe.app.schema));
    }
    await this.startInstance();
  }

  private async startInstance(): Promise<void> {
    await this.instance.start(this.recipe.slice);
    this.issuer.grant(this.http?.scopes ?? []);
    this.http?.server.prependListener('request', (_request, response: ServerResponse) => {
      continueForThisTest();
      if (this.recipe.app.middleware) this.served.push(response);
    });
  }
}
