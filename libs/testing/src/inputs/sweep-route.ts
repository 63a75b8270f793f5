import type { Agent } from 'node:http';
import { runRound } from '@strata/kit/sweeps/round';
import type { FullContext } from '../slices/full-context';
import { send } from './encode-request';
import { EXAMPLE, type Case, type RouteCases } from './route-cases';
import type { InputExample } from './route-plan';
import { codeOf, exchange, isRefusedAsInvalid, complaintAbout } from './wrong-replies';

/** What came of the requests to one route. */
export interface InputReport {
  sent: number;
  succeeded: number;
  /** Valid requests that a rule of the business turned down, and whose values may have reached no column. */
  readonly stopped: string[];
}

export interface Sweep {
  readonly app: FullContext;
  readonly agent: Agent;
  readonly everyScope: readonly string[];
  /** By field and kind, since one fault fails many of a field's edges. */
  readonly failures: Map<string, string>;
  isChosen(name: string): boolean;
}

const SWEEP = 'sweepInputs()';

/** Sends all the cases of a route. They share their rows until a request may have changed them. */
export async function sweepRoute(route: RouteCases, sweep: Sweep): Promise<InputReport> {
  const { app, agent, failures } = sweep;
  const report: InputReport = { sent: 0, succeeded: 0, stopped: [] };
  let waiting: Case[] | undefined;
  let name = `${route.name} ${EXAMPLE}`;

  /** Says whether the rows and stubs are still as they were arranged. */
  async function tryCase(next: Case, example: InputExample): Promise<boolean> {
    const attempt = next.attempt(example);
    if (!attempt) return true;
    const { request, scopes, expected } = attempt;
    const running = app.running(SWEEP);
    const claims = { ...example.claims, scope: scopes?.join(' ') };
    const token = scopes && { Authorization: `Bearer ${running.issuer.sign(claims)}` };
    const reply = await send(app.url, agent, { ...request, headers: { ...request.headers, ...token } });

    report.sent++;
    if (reply.status < 400) report.succeeded++;
    else if (expected === 'valid') report.stopped.push(`${next.label}: ${reply.status} ${codeOf(reply)}`);

    const complaint = complaintAbout(attempt, reply, next.label === EXAMPLE, running);
    if (complaint) {
      const key = `${name.replace(/: .*/, '')} ${complaint.message}`;
      const text = `${heading()}\n\n${exchange(attempt, reply, running)}\n\n${complaint.message}`;
      if (!failures.has(key)) failures.set(key, text);
      if (next.label === EXAMPLE) waiting = [];
    }
    return (
      !complaint && (request.method === 'GET' || typeof expected === 'number' || isRefusedAsInvalid(reply))
    );
  }

  function heading(): string {
    return `${name}\nTo run it alone, set TEST_INPUT='${name.replaceAll("'", `'\\''`)}'`;
  }

  while (waiting?.length !== 0) {
    await runRound(SWEEP, app, {
      arrange: async () => (await route.plan.arrange?.()) ?? {},
      async act(example) {
        waiting ??= route
          .list(example, sweep.everyScope)
          .filter(({ label }) => sweep.isChosen(`${route.name} ${label}`));
        for (let next = waiting.shift(); next; next = waiting.shift()) {
          name = `${route.name} ${next.label}`;
          if (!(await tryCase(next, example))) return;
        }
      },
      check: () => undefined,
      heading,
    });
  }
  return report;
}
