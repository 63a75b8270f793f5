import { currentScope, scopeIfAny } from '../lifecycle';
import type { Scope } from '../scope';
import { match, show } from './arguments';
import { Script } from './script';
import { Stub, type Answer } from './stub';

interface Stubbed {
  readonly stub: Stub<unknown>;
  /** Undefined for any arguments. */
  readonly args: unknown[] | undefined;
}

/** One method of a double. Its stubs belong to a test, so a double made in a describe starts each one clean. */
export class Method {
  private readonly stubsByScope = new WeakMap<Scope, Stubbed[]>();

  constructor(
    private readonly name: string,
    /** The test in which the double was made, if any. */
    private readonly owner: Scope | undefined,
    /** Answers for as long as the method has no stub. Without it, any call is a failure. */
    private readonly unstubbed: ((args: unknown[]) => unknown) | undefined,
  ) {}

  stub(args: unknown[] | undefined, entry: (...args: never[]) => unknown): Stub<unknown> {
    const scope = this.owner ?? currentScope('when()');
    const stub = new Stub<unknown>(args ? this.describe(args) : `${this.name}(…)`, scope, entry);
    this.stubsByScope.set(scope, [...(this.stubsByScope.get(scope) ?? []), { stub, args }]);
    return stub;
  }

  call(args: unknown[]): unknown {
    const scope = this.owner ?? scopeIfAny();
    const stubs = (scope && this.stubsByScope.get(scope)) ?? [];
    if (stubs.length === 0 && this.unstubbed) return this.unstubbed(args);

    const matching = stubs.flatMap(({ stub, args: expected }) => {
      const fillCaptors = match(expected ?? args, args);
      return fillCaptors ? [{ stub, fillCaptors }] : [];
    });
    const next =
      matching.length > 0
        ? Script.answer<Answer, Stub<unknown>>(matching.map(({ stub }) => stub))
        : { refusal: noMatch(stubs) };
    if ('refusal' in next) {
      const error = new Error(`Unexpected call: ${this.describe(args)}\n${next.refusal}`);
      throw scope?.fail(error) ?? error;
    }

    matching.find(({ stub }) => stub === next.from)?.fillCaptors();
    return next.answer(args, () => {
      if (this.unstubbed) return this.unstubbed(args);
      const error = new Error(`${this.name} has no real method to call through to. Use a spy, not a mock.`);
      throw scope?.fail(error) ?? error;
    });
  }

  private describe(args: unknown[]): string {
    return `${this.name}(${args.map(show).join(', ')})`;
  }
}

function noMatch(stubs: readonly Stubbed[]): string {
  if (stubs.length === 0) return 'This method has no stub. Arrange one with when(), if the call is right.';
  return stubs.map(({ stub }) => `       Expected: ${stub.description}`).join('\n');
}
