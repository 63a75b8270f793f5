import { misuse } from '../../core/misuse';
import { statusOf } from '../reply';
import type { RaceScenario } from './scenario';
import { actorName, type Step } from './step-table';

/** A service that fails in every order would otherwise equal its serial orders, and pass. */
export function withoutServerErrors(results: readonly unknown[]): readonly unknown[] {
  const index = results.findIndex((result) => (statusOf(result) ?? 0) >= 500);
  if (index < 0) return results;
  const { status, text } = results[index] as { status: number; text: unknown };
  const body = typeof text === 'string' ? `\nBody: ${text.slice(0, 1000)}` : '';
  throw new Error(`Actor ${actorName(index)} was answered with ${status}.${body}`);
}

/** Throws for a wait that is wrong whatever the outcome. */
export function judgeWaits(
  steps: readonly Step[],
  { neverWaits = [], allowDeadlocks }: Pick<RaceScenario<never, []>, 'neverWaits' | 'allowDeadlocks'>,
): void {
  const victim = steps.find(({ isDeadlock }) => isDeadlock);
  if (victim?.waitsFor === 'the pool') {
    throw misuse(
      `The actors starve the pool: ${victim.actor} waits for a connection that nobody can give back.`,
      'an actor asks for a second connection while it holds one, as a query beside its transaction does.',
      'send every statement of a transaction through that transaction.',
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
