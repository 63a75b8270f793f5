import { currentScope, keepOpen, scopeIfAny } from '../core/lifecycle';
import { misuse } from '../core/misuse';
import { runner } from '../core/runner';
import { query } from '../postgres/kit-connection';
import { testDatabase } from '../postgres/test-database';
import { stubServer, type StubServer } from '../stub-server/stub-server';
import type { Sweepable } from '../sweeps/sweepable';
import { forbidOpenTransaction, throughService } from '../sweeps/upstream-calls';
import { keepIoRunning, withRealTimers } from '../taps/fake-timers';
import { tapEveryPg } from '../taps/find-pg';
import { followHttp } from '../taps/http';
import { forgetOrigins } from '../taps/origin';
import { redirectHttp } from '../taps/redirect-http';
import { watchedRequests, type Requests } from '../taps/supertest';
import { mockClass, replaceMethods } from './class-methods';
import { ConnectionGuard } from './guard';
import { Running, type Started } from './running';

export interface OwnServiceOptions<Upstream extends string> {
  /** Names the service in failures, and its test database. */
  readonly name: string;
  /** Runs before the first test of each file, on a database that earlier files may have migrated. */
  migrate(databaseUrl: string): unknown;
  /** Tables that keep their rows between tests. */
  readonly keep?: readonly string[];
  /** The services that it calls over HTTP. Each gets a stub server. */
  readonly upstreams?: readonly Upstream[];
  /** For addresses that are written in the code: any database, and the origin of an upstream, such as `https://api.example.com`. */
  readonly redirect?: { readonly database?: boolean } & { readonly [Name in Upstream]?: string };
  /** Starts the service on the addresses that the kit gives it. */
  start(addresses: { databaseUrl: string; stubUrls: Record<Upstream, string> }): Started | Promise<Started>;
}

/**
 * What `ownService` gives a test: the running service, with its database and stub servers. Sweeps take it as
 * their target.
 */
export class OwnService<Upstream extends string = string> {
  private readonly testFile = runner().testFile() ?? __filename;
  private readonly guard = new ConnectionGuard(this.testFile);
  private readonly stubs: ReadonlyMap<string, StubServer>;
  private databaseUrl = '';
  private running: Running | undefined;

  constructor(private readonly options: OwnServiceOptions<Upstream>) {
    const { name, keep, upstreams = [] } = options;
    const stops: (() => void)[] = [];
    tapEveryPg(this.testFile);

    runner().afterAll(async () => {
      await withRealTimers(() => this.running?.close()).finally(() =>
        [...stops, this.guard.end].forEach((stop) => stop()),
      );
      this.guard.verify();
    });
    const migrate = async (url: string): Promise<void> => {
      if (options.redirect?.database) this.guard.redirectTo = url;
      await this.guarded(() => options.migrate(url));
      this.databaseUrl = url;
    };
    testDatabase(name, { keep, migrate });
    this.stubs = new Map(upstreams.map((upstream) => [upstream, stubServer(upstream)]));
    runner().beforeAll(async () => {
      // Jest goes on after a hook has failed, and a second error would only hide the first.
      if (!this.databaseUrl) return;
      keepOpen(() => Promise.resolve(forgetOrigins()));
      stops.push(followHttp(this.checkCall), ...this.redirectUpstreams());
      await withRealTimers(() => this.start());
    });
  }

  get url(): string {
    return this.current('url').url;
  }

  /** supertest, aimed at the service. The test waits for each request. */
  request(): Requests {
    return watchedRequests(() => this.url, currentScope(`request() of ${this.options.name}`));
  }

  /** Arranges or reads rows on a connection of the kit's own, which no sweep sees. */
  sql<Row extends object = Record<string, unknown>>(text: string, values?: unknown[]): Promise<Row[]> {
    this.current('sql()');
    keepIoRunning(scopeIfAny());
    return query<Row>(this.databaseUrl, text, values);
  }

  /** The stub server that stands for one of the service's upstreams. */
  stub(name: Upstream): StubServer {
    const stub = this.stubs.get(name);
    if (stub) return stub;
    throw misuse(
      `${this.options.name} has no upstream called "${name}".`,
      'it is not listed under `upstreams`.',
      `list it, or use one of: ${[...this.stubs.keys()].join(', ') || '(none)'}.`,
    );
  }

  /** Replaces the methods of a class with a strict mock for this test, on every instance, whoever made it. */
  mock<T extends object>(type: abstract new (...args: never[]) => T): T {
    return mockClass(type, currentScope(`mock(${type.name}) of ${this.options.name}`));
  }

  /** One round of the service's background work. */
  async runJobs(): Promise<void> {
    const { started } = this.current('runJobs()');
    if (started.runJobs) return void (await throughService(undefined, () => started.runJobs?.()));
    throw misuse(`${this.options.name} has no jobs to run.`, '`start` returns no `runJobs`.', 'return one.');
  }

  /** What a sweep works with. A test has no use for it. */
  sweepable(use: string): Sweepable {
    const { started } = this.current(use);
    return {
      name: this.options.name,
      databaseUrl: this.databaseUrl,
      stubs: [...this.stubs.values()],
      mayHideStatements: true,
      sent: () => true,
      intercept: replaceMethods,
      recover: () => (started.runJobs ? this.runJobs() : Promise.resolve()),
      ...(started.stop && { stop: () => this.current(use).stop(), startAgain: () => this.start() }),
    };
  }

  private redirectUpstreams(): (() => void)[] {
    const { database, ...origins }: Record<string, unknown> = this.options.redirect ?? {};
    const targets = Object.entries(origins).map(
      ([name, origin]) => [new URL(String(origin)).origin, this.stub(name as Upstream).url] as const,
    );
    return targets.length > 0 ? [redirectHttp(new Map(targets))] : [];
  }

  private start(): Promise<void> {
    const urls = [...this.stubs].map(([name, { url }]) => [name, url] as const);
    const stubUrls = Object.fromEntries(urls) as Record<Upstream, string>;
    this.running = undefined;
    return this.guarded(async () => {
      const started = await this.options.start({ databaseUrl: this.databaseUrl, stubUrls });
      this.running = await Running.serve(this.options.name, started);
    });
  }

  /** Runs the service's code, which may load a `pg` of its own and may swallow a refusal. */
  private async guarded(work: () => unknown): Promise<void> {
    try {
      await work();
    } finally {
      tapEveryPg(this.testFile);
      this.guard.verify();
    }
  }

  private readonly checkCall = (host: string): void => {
    for (const [name, { url }] of this.stubs) if (url === `http://${host}`) forbidOpenTransaction(name);
  };

  private current(use: string): Running {
    currentScope(`${use} of ${this.options.name}`);
    if (this.running) return this.running;
    throw misuse(
      `${use} was used while ${this.options.name} is not running.`,
      'it failed to start, or it is declared in another describe.',
      'read the first error of this test, or move the declaration up.',
    );
  }
}

/**
 * For a service that is not built with `defineApp`, and needs no change for this. It starts once for the
 * describe, on a real Postgres that each test finds empty, and every sweep works on it.
 */
export function ownService<const Upstream extends string = never>(
  options: OwnServiceOptions<Upstream>,
): OwnService<Upstream> {
  if (!scopeIfAny()) return new OwnService(options);
  throw misuse(
    `${options.name} was declared inside a test.`,
    'it has to start before the test does.',
    'move ownService() up into the describe.',
  );
}
