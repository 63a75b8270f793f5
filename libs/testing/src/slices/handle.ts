import type { App, Token } from '@strata/app';
import { currentScope, prepareEachTest, scopeIfAny } from '@strata/kit/core/lifecycle';
import { misuse } from '@strata/kit/core/misuse';
import type { Scope } from '@strata/kit/core/scope';
import { mock } from '@strata/kit/doubles/double';
import type { TestClock } from '@strata/kit/doubles/fakes';
import { spy } from '@strata/kit/doubles/spy';
import type { Sweepable } from '@strata/kit/sweeps/sweepable';
import { keepIoRunning, withRealTimers } from '@strata/kit/taps/fake-timers';
import type { Context } from '../context/context';
import { boot, cachedContext, drop } from '../context/context-cache';
import type { LogRecord } from '../context/logs';
import type { Doubles, Profile, Settings, Slice } from '../context/recipe';
import { sweepableOf } from '../context/sweepable-app';
import { nameOf } from '../context/token-name';

export interface HandleOptions {
  /** Environment variables for the app, over the kit's own. Other settings mean another boot. */
  readonly settings?: Settings;
  readonly profile?: Profile;
  /** Arranges doubles that start-up code calls. Such a context boots for its own file and is not cached. */
  readonly beforeStart?: (app: Doubles) => void;
}

interface Lease {
  readonly context: Context;
  readonly test: Scope;
  readonly doubles: Map<Token, object>;
  isDirty: boolean;
}

/** What a test holds. Before each test it borrows a context, and all that it changes is undone afterwards. */
export class Handle {
  private lease: Lease | undefined;
  private ownContext: Context | undefined;

  constructor(
    private readonly app: App,
    private readonly slice: Slice,
    private readonly options: HandleOptions,
  ) {
    if (scopeIfAny()) {
      throw misuse(
        `The ${slice.kind} of ${app.name} was declared inside a test.`,
        'it has to start before the test does.',
        'move the declaration up into the describe.',
      );
    }
    prepareEachTest(() => this.borrow());
    if (options.beforeStart) afterAll(() => withRealTimers(() => this.ownContext?.close()));
  }

  /** The service as the app sees it, replaced or not. */
  get<T extends object>(token: Token<T>): T {
    return this.borrowed(`get(${nameOf(token)})`).context.get(token);
  }

  /** Replaces a service with a strict mock for this test, also inside the singletons that already hold it. */
  mock<T extends object>(token: Token<T>): T {
    return this.double(`mock(${nameOf(token)})`, token, () => mock(token));
  }

  /** Wraps the real service for this test, to watch its calls or make one of them fail. */
  spy<T extends object>(token: Token<T>): T {
    return this.double(`spy(${nameOf(token)})`, token, (context) => {
      context.requireInSlice(token);
      return spy(context.replacements.behind(token), nameOf(token));
    });
  }

  /** Replaces a service with a hand-written fake for this test. */
  use<T extends object, Fake extends T>(token: Token<T>, fake: Fake): Fake {
    const { context, doubles } = this.borrowed(`use(${nameOf(token)})`);
    context.replace(token, fake);
    doubles.delete(token);
    return fake;
  }

  get clock(): TestClock {
    return this.borrowed('clock').context.clock;
  }

  /** What the app has logged during this test. */
  get logs(): readonly LogRecord[] {
    return this.borrowed('logs').context.logs;
  }

  /** For a test that changes what the kit cannot reset, such as a cache: the next test gets a new boot. */
  dirty(): void {
    this.borrowed('dirty()').isDirty = true;
  }

  /** What a sweep works with. A test has no use for it. */
  sweepable(use: string): Sweepable {
    return sweepableOf(this.borrowed(use).context);
  }

  /** @internal */
  borrowed(use: string): Lease {
    const test = currentScope(`.${use} on the ${this.slice.kind} of ${this.app.name}`);
    keepIoRunning(test);
    if (this.lease?.test === test) return this.lease;
    throw misuse(
      `.${use} was used while the ${this.slice.kind} of ${this.app.name} is not running.`,
      'it failed to start, or it is declared in another describe or below the hook that uses it.',
      'read the first error of this test, or move the declaration up.',
    );
  }

  /** Asking twice in one test gives the same double, so that helpers can each add their stubs. */
  private double<T extends object>(use: string, token: Token<T>, create: (context: Context) => T): T {
    const { context, doubles } = this.borrowed(use);
    const double = (doubles.get(token) as T | undefined) ?? create(context);
    context.replace(token, double);
    doubles.set(token, double);
    return double;
  }

  private async borrow(): Promise<void> {
    const { settings = {}, profile, beforeStart } = this.options;
    const test = currentScope('A slice');
    const recipe = {
      app: this.app,
      slice: this.slice,
      profile,
      settings: typeof settings === 'function' ? await settings() : settings,
    };
    const context = beforeStart
      ? (this.ownContext ??= await boot(recipe, 'beforeStart needs a boot of its own', beforeStart))
      : await cachedContext(recipe);

    const lease: Lease = { context, test, doubles: new Map(), isDirty: false };
    test.onEnd(async () => {
      const why = lease.isDirty ? 'a test called dirty()' : context.spoiledBy(test);
      if (!why) return;
      this.ownContext = undefined;
      await drop(context, why);
    });
    await context.resetFor(test);
    this.lease = lease;
  }
}
