import { atCaller } from '../core/error-sites';
import { currentScope, scopeIfAny } from '../core/lifecycle';
import { oldMode } from '../core/old-mode';
import { failOutsideTest, type Scope } from '../core/scope';
import { match } from './arguments';
import { deepCopy } from './deep-copy';
import { watchExpectations } from './expectations';
import { Script } from './script';
import { show } from './show';
import { Stub, type Answer } from './stub';

interface Stubbed {
  readonly stub: Stub<unknown>;
  /** Undefined for any arguments. */
  readonly args: unknown[] | undefined;
}

export interface Behaviour {
  /** Answers for as long as the method has no stub. Without it, any call is a failure. */
  readonly unstubbed?: ((args: unknown[]) => unknown) | undefined;
  /** Told when the method gets its first stub in a test. */
  readonly onStubbed?: (test: Scope) => void;
}

interface Call {
  readonly method: Method;
  readonly args: unknown[];
}

const methods = new WeakMap<object, Method>();
let recorded: Call[] | undefined;

/** The method behind a function that a double handed out. */
export function methodBehind(handedOut: unknown): Method | undefined {
  return methods.get(handedOut as object);
}

/** While the work runs, a call to a double is noted and not answered. */
export function recordCalls(work: () => unknown): { calls: Call[]; result: unknown } {
  const calls = (recorded = []);
  try {
    return { calls, result: work() };
  } finally {
    recorded = undefined;
  }
}

/** One method of a double. Its stubs belong to a test, so a double made in a describe starts each one clean. */
export class Method {
  /** What the double hands out. */
  readonly function = (...args: unknown[]): unknown =>
    recorded ? recorded.push({ method: this, args }) : this.call(args);

  private readonly stubsByScope = new WeakMap<Scope, Stubbed[]>();

  constructor(
    readonly name: string,
    /** The test in which the double was made, if any. */
    private readonly owner: Scope | undefined,
    private readonly behaviour: Behaviour,
  ) {
    this.answersFor(this.function);
    // A property that the test forgot to assign then prints as its name.
    Object.defineProperty(this.function, 'toString', { value: () => name });
  }

  answersFor(handedOut: object): void {
    methods.set(handedOut, this);
  }

  get isStubbed(): boolean {
    return this.stubs().length > 0;
  }

  stub(args: unknown[] | undefined, entry: (...args: never[]) => unknown): Stub<unknown> {
    const scope = this.scope() ?? currentScope('when()');
    if (!this.isStubbed) this.behaviour.onStubbed?.(scope);
    const stub = new Stub<unknown>(args ? this.describe(args) : `${this.name}(…)`, scope, entry);
    this.stubsByScope.set(scope, [...this.stubs(), { stub, args: deepCopy(args, 'to compare') }]);
    return stub;
  }

  private call(args: unknown[]): unknown {
    const [scope, stubs, { unstubbed }] = [this.scope(), this.stubs(), this.behaviour];
    if (stubs.length === 0 && unstubbed) return unstubbed(args);

    const fail = (message: string): never => {
      const error = atCaller(new Error(message));
      throw scope?.fail(error) ?? failOutsideTest(error);
    };
    const matching = stubs.flatMap(({ stub, args: expected }) => {
      const fillCaptors = expected ? watchExpectations(scope, () => match(expected, args)) : (): void => {};
      return fillCaptors ? [{ stub, fillCaptors }] : [];
    });
    const next =
      matching.length > 0
        ? Script.answer<Answer, Stub<unknown>>(matching.map(({ stub }) => stub))
        : { refusal: this.whyNoMatch(args) };
    if ('refusal' in next) return fail(`Unexpected call: ${this.describe(args)}\n${next.refusal}`);

    matching.find(({ stub }) => stub === next.from)?.fillCaptors();
    return next.answer(args, () =>
      unstubbed
        ? unstubbed(args)
        : fail(`${this.name} has no real method to call through to. Use a spy, not a mock.`),
    );
  }

  /** A double that outlives its test answers to the one that is running, where a mistake can still be reported. */
  private scope(): Scope | undefined {
    return this.owner?.ended && !oldMode().keepsDoublesAcrossTests
      ? scopeIfAny()
      : (this.owner ?? scopeIfAny());
  }

  private stubs(): Stubbed[] {
    const scope = this.scope();
    return (scope && this.stubsByScope.get(scope)) ?? [];
  }

  private whyNoMatch(args: unknown[]): string {
    const expected = this.stubs().map(({ stub }) => stub.description);
    const lines = expected.map((description) => `       Expected: ${description}`);
    if (expected.length === 0)
      lines.push('This method has no stub. Arrange one with when(), if the call is right.');
    if (expected.includes(this.describe(args)))
      lines.push(
        'They print alike, so they differ in a class, in private state, or in being the same object.',
      );
    if (this.owner?.ended)
      lines.push('This double was made in a test that has ended, and its stubs ended with that test.');
    return lines.join('\n');
  }

  private describe(args: unknown[]): string {
    return `${this.name}(${args.map(show).join(', ')})`;
  }
}
