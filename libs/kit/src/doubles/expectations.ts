import { isPromise } from 'node:util/types';
import { oldMode } from '../core/old-mode';
import type { Scope } from '../core/scope';

/** Runs a piece of the test that the app has called. An `expect` in it fails the test, even if the app catches it. */
export function watchExpectations<Result>(test: Scope | undefined, work: () => Result): Result {
  if (!test || oldMode().losesFailures) return work();

  const rethrow = (error: unknown): never => {
    throw isFailedExpectation(error) ? test.fail(error) : error;
  };
  try {
    const result = work();
    // A promise of another class may have methods that its caller needs.
    if (!isPromise(result) || result.constructor.name !== 'Promise') return result;
    return result.catch(rethrow) as Result;
  } catch (error) {
    return rethrow(error);
  }
}

/** Jest's, or that of `node:assert` or Chai. */
function isFailedExpectation(error: unknown): error is Error {
  return /^(Jest)?AssertionError$/.test((error as Error | undefined)?.constructor?.name ?? '');
}
