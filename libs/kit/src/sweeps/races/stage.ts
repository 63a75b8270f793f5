import type pg from 'pg';
import { chainOf, runAs, type Origin } from '../../taps/origin';
import { waitingForPool, type PoolRequest } from '../../taps/pools';
import type { Statement } from '../../taps/statements';
import { ownerOfTransaction } from '../../taps/transactions';
import { announceChange, beginWork } from '../../taps/under-way';
import { BusyActors } from './busy-actors';
import { HeldStatement, pidOf } from './held-statement';
import type { LockWatcher } from './lock-watcher';
import type { Step } from './step-table';

/** No other connection can tell when these run, so a switch before one would repeat another schedule. */
const UNNOTICED = /^(\s*(BEGIN|START TRANSACTION|SAVEPOINT|RELEASE|SET(?! CONSTRAINTS))\b[^;]*;?)+\s*$/i;

/** An actor that is about to ask a pool. It waits here, so that another can get the connection that it had before. */
interface Checkout {
  readonly actor: string;
  readonly origin: Origin | undefined;
  readonly proceed: () => void;
}

/** Where the actors of one round stand. It holds them before a connection, a statement or its answer. */
export class Stage {
  readonly steps: Step[] = [];
  readonly busy = new BusyActors(this);
  /** Every statement whose actor has not heard the answer, the last one sent at the end. */
  statements: HeldStatement[] = [];
  checkouts: Checkout[] = [];
  turn = 0;
  isOpen = false;
  private readonly actors = new Map<Origin, string>();
  private readonly actorsByPid = new Map<number, string>();
  private readonly poolSteps = new Map<PoolRequest, Step>();

  constructor(
    private readonly database: string,
    private readonly locks: LockWatcher,
  ) {}

  enter<T>(actor: string, act: () => PromiseLike<T>): Promise<T> {
    const origin: Origin = { parent: undefined, kind: 'actor' };
    this.actors.set(origin, actor);
    // supertest sends a request when `then` is called, so that too must happen under the actor's origin.
    return runAs(origin, async () => act()).finally(beginWork(origin));
  }

  readonly holdCheckout = (origin: Origin | undefined): Promise<void> | undefined => {
    const actor = this.actorOf(origin);
    if (!actor || this.isOpen) return undefined;
    announceChange();
    return new Promise((proceed) => this.checkouts.push({ actor, origin, proceed }));
  };

  readonly hold = (statement: Statement, send: () => Promise<pg.QueryResult>): Promise<pg.QueryResult> => {
    const actor = this.actorOf(statement.origin);
    if (!actor || this.isOpen) return send();

    const owner = this.actorOf(ownerOfTransaction(statement.client));
    const step = { actor, text: statement.text, ...(owner !== actor && { isInTransactionOf: owner }) };
    this.actorsByPid.set(pidOf(statement), actor);
    if (UNNOTICED.test(statement.text)) {
      this.steps.push(step);
      return send().finally(beginWork({ parent: statement.origin, kind: 'connection' }));
    }
    const held = new HeldStatement(statement, step, this.turn, send);
    this.statements.push(held);
    announceChange();
    return held.delivery;
  };

  letConnect(actor: string): void {
    for (const checkout of this.checkouts) if (checkout.actor === actor) checkout.proceed();
    this.checkouts = this.checkouts.filter((checkout) => checkout.actor !== actor);
  }

  send(held: HeldStatement): void {
    this.statements = [...this.statements.filter((other) => other !== held), held];
    this.steps.push(held.step);
    void held.send();
  }

  /** Ends when nothing more can happen by itself. Answers go out one by one, so one actor runs at a time. */
  async settle(): Promise<void> {
    while (!this.isOpen) {
      for (const actor of await this.busy.untilAllWait())
        this.steps.push({ actor, text: '(waits inside the process)' });
      await this.untilAnsweredOrBlocked();
      const answered = this.statements.findLast(
        ({ state, isAnswerHeld }) => state === 'answered' && !isAnswerHeld,
      );
      if (!answered) break;
      this.statements = this.statements.filter((other) => other !== answered);
      answered.deliver();
    }
    for (const request of this.poolRequests()) this.poolStepOf(request);
  }

  /** Lets the one who waited last fail, as Postgres or the pool would after a timeout. */
  async breakDeadlock(): Promise<void> {
    const request = this.poolRequests().at(-1);
    const victim = this.statements.at(-1);
    if (request) {
      const error = new Error('timeout exceeded when trying to connect');
      Object.assign(this.poolStepOf(request), { error: error.message, isDeadlock: true });
      request.refuse(error);
    } else if (victim) {
      victim.isVictim = true;
      await this.locks.cancel(victim.pid);
      await victim.send().catch(() => undefined);
    }
  }

  /** Stops holding anybody, so that a round that failed leaves no lock behind. */
  open(): void {
    this.isOpen = true;
    for (const { proceed } of this.checkouts.splice(0)) proceed();
    for (const held of this.statements.splice(0)) held.deliver();
    announceChange();
  }

  poolRequests(): PoolRequest[] {
    return waitingForPool(this.database).filter(({ origin }) => this.actorOf(origin));
  }

  waits(): (Origin | undefined)[] {
    const statements = this.statements.map(({ statement }) => statement);
    return [...statements, ...this.checkouts, ...this.poolRequests()].map(({ origin }) => origin);
  }

  holdsAnybody(): boolean {
    return this.checkouts.length > 0 || this.statements.some(({ state }) => state !== 'sent');
  }

  actorOf(origin: Origin | undefined): string | undefined {
    const root = chainOf(origin).at(-1);
    return root && this.actors.get(root);
  }

  private async untilAnsweredOrBlocked(): Promise<void> {
    let lastSeen = '';
    while (!this.isOpen) {
      const sent = this.statements.filter(({ state }) => state === 'sent');
      if (sent.length === 0) return;
      const pids = await this.locks.blockersOf(sent.map(({ pid }) => pid));
      const blockers = pids.map((ofOne) => ofOne.map((pid) => this.actorsByPid.get(pid)).find(Boolean));
      // Postgres looks at one process after another, so only two equal readings show that none is moving.
      const seen = blockers.every(Boolean) ? JSON.stringify(pids) : '';
      if (seen && seen === lastSeen) return sent.forEach(({ step }, at) => (step.waitsFor ??= blockers[at]));
      lastSeen = seen;
    }
  }

  private poolStepOf(request: PoolRequest): Step {
    const known = this.poolSteps.get(request);
    if (known) return known;
    const step = { actor: this.actorOf(request.origin) ?? '', text: '(connect)', waitsFor: 'the pool' };
    this.poolSteps.set(request, step);
    this.steps.push(step);
    return step;
  }
}
