import { misuse } from '../../core/misuse';
import { statusOf } from '../reply';
import type { RaceScenario } from './scenario';
import { actorName, type Step } from './step-table';
import type { Setting } from './try-schedule';

/**
 * A service that fails in every order would otherwise equal its serial orders, and pass. A test that judges the
 * outcome itself may mean a 503, but hardly a 500.
 */
export function refuseServerErrors<World>(
  results: readonly unknown[],
  { scenario, report, isRefused }: Setting<World>,
): void {
  for (const [index, result] of results.entries()) {
    const status = statusOf(result) ?? 0;
    if (status < 500 || isRefused(result)) continue;

    const hint = status === 500 ? '' : ' If that only tells the caller to try again, name it in `refused`.';
    if (status !== 500 && (scenario.observe || scenario.check)) {
      report.warn(`saw actor ${actorName(index)} answered with ${status}.${hint}`);
      continue;
    }
    const { text } = result as { text: unknown };
    const body = typeof text === 'string' ? `\nBody: ${text.slice(0, 1000)}` : '';
    throw new Error(`Actor ${actorName(index)} was answered with ${status}.${hint}${body}`);
  }
}

/** Throws for a step that is wrong whatever the outcome. */
export function refuseWrongSteps(
  steps: readonly Step[],
  { neverWaits = [], allowDeadlocks }: Pick<RaceScenario<never, []>, 'neverWaits' | 'allowDeadlocks'>,
): void {
  const intruder = steps.find(({ isInTransactionOf }) => isInTransactionOf);
  if (intruder) {
    throw misuse(
      `At step ${steps.indexOf(intruder) + 1}, ${intruder.actor} runs inside the transaction of ${intruder.isInTransactionOf}.`,
      'BEGIN was sent through the pool, or a connection went back to it before COMMIT or ROLLBACK, or requests share one client.',
      'take one connection with pool.connect(), send the whole transaction through it, and end that on every path.',
    );
  }

  const victim = steps.find(({ isDeadlock }) => isDeadlock);
  if (victim?.waitsFor === 'the pool') {
    throw misuse(
      `The actors starve the pool: ${victim.actor} waits for a connection that nobody can give back.`,
      'an actor asks for a second connection while it holds one, as a query beside its transaction does.',
      'send every statement of a transaction through that transaction.',
    );
  }
  if (victim?.waitsFor && !steps.some(({ actor, waitsFor }) => actor === victim.waitsFor && waitsFor)) {
    throw misuse(
      `At step ${steps.indexOf(victim) + 1}, ${victim.actor} waits for a lock that ${victim.waitsFor} kept after it had ended.`,
      'one path, such as an early return, sends neither COMMIT nor ROLLBACK, or does not free an advisory lock.',
      'end the transaction, and free the lock, on every path.',
    );
  }
  if (victim && !allowDeadlocks) {
    throw misuse(
      `The actors deadlock at step ${steps.indexOf(victim) + 1}, where Postgres would fail one of them.`,
      victim.waitsFor === victim.actor
        ? `${victim.actor} waits for its own transaction, from another connection.`
        : 'they take the same locks in different orders.',
      'take locks in one fixed order, on one connection. If the code tries again by itself, set allowDeadlocks.',
    );
  }

  const waiter = steps.find(({ actor, waitsFor }) => waitsFor && neverWaits.includes(actor));
  if (waiter) {
    throw new Error(
      `Actor ${waiter.actor} must never wait, but at step ${steps.indexOf(waiter) + 1} it waits for ${waiter.waitsFor}.`,
    );
  }
}
