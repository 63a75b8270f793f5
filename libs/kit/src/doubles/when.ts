import { misuse } from '../core/misuse';
import { isDouble } from './kinds';
import { methodBehind, recordCalls } from './method';
import type { Stub } from './stub';

/** The call is written as the app would write it, so the compiler checks its arguments and its answer. */
export function when<Result>(call: () => Result): Stub<Result> {
  const { calls, result } = recordCalls(call);

  const [only] = calls;
  const read = isDouble(result) ? undefined : methodBehind(result);
  if (!only && read) {
    throw misuse(
      `when() needs a call, and ${read.name} was only read.`,
      'it is a property or a getter, and stubs are for methods only; or the call lacks its brackets.',
      'give a property its value with Object.assign(double, { name: value }).',
    );
  }
  if (!only || calls.length > 1)
    throw notADouble(`when() needs one call to a double, and saw ${calls.length}.`);
  return only.method.stub(only.args, when);
}

/** For a method whatever its arguments, which `thenAnswer` then receives with their types. */
export function whenCalled<Args extends unknown[], Result>(
  method: (...args: Args) => Result,
): Stub<Result, Args> {
  const known = methodBehind(method);
  if (!known) throw notADouble('whenCalled() needs a method of a double.');
  return known.stub(undefined, whenCalled);
}

function notADouble(problem: string): Error {
  return misuse(
    problem,
    'the object is the real one, from app.get() or from new; or this is a property, and not a method.',
    'take it from mock(), spy(), app.mock() or app.spy().',
  );
}
