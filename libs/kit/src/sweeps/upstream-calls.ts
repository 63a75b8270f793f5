import { isPromise } from 'node:util/types';
import { scopeIfAny } from '../core/lifecycle';
import { misuse } from '../core/misuse';
import { oldMode } from '../core/old-mode';
import { runner } from '../core/runner';
import { chainOf, currentOrigin, newOrigin, runAs } from '../taps/origin';
import { transactionOwners } from '../taps/transactions';
import { beginWork } from '../taps/under-way';

let allowed: readonly string[] = [];

/** For the rare call that has to be made while a lock is held. Declare it in a describe, and say why. */
export function allowInTransaction(...upstreams: string[]): void {
  if (scopeIfAny()) {
    throw misuse(
      'allowInTransaction() was called inside a test.',
      'it holds for all the tests of a describe.',
      'move it up into the describe.',
    );
  }
  let outer: readonly string[];
  runner().beforeAll(() => void (allowed = [...(outer = allowed), ...upstreams]));
  runner().afterAll(() => void (allowed = outer));
}

/**
 * Runs one call of a service, with an origin of its own. So when a job works on two items at once, the
 * transaction of one is not held against the other.
 */
export function throughService<T>(upstream: string | undefined, call: () => T): T {
  const origin = newOrigin('service');
  if (upstream === undefined) return runAs(origin, call);

  forbidOpenTransaction(upstream);
  const result = runAs(origin, call);
  if (isPromise(result)) {
    const end = beginWork(origin);
    result.then(end, end);
  }
  return result;
}

/** Fails the test if the request or job that is calling this upstream has a transaction open. */
export function forbidOpenTransaction(upstream: string): void {
  if (oldMode().allowsCallsInTransactions || allowed.includes(upstream) || !isInTransaction()) return;
  scopeIfAny()?.fail(
    misuse(
      `The upstream ${upstream} was called inside an open transaction.`,
      'the call is in the work of a transaction, which holds a connection and its locks until the other side answers.',
      `make the call before or after the transaction. If it must be inside, declare allowInTransaction('${upstream}') in the describe.`,
    ),
  );
}

function isInTransaction(): boolean {
  const owners = transactionOwners();
  for (const origin of chainOf(currentOrigin())) {
    if (owners.has(origin)) return true;
    // Beyond the request is another service, which answers for its own transactions.
    if (origin.kind === 'request') break;
  }
  return false;
}
