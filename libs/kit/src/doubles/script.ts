import { errorAt } from '../core/error-sites';
import type { Scope } from '../core/scope';

interface Step<Answer> {
  readonly answer: Answer;
  /** Undefined for any number of calls, none included. */
  times: number | undefined;
  used: number;
}

let callsSoFar = 0;

/** The answers that one stub gives, in turn. Mocks and the stub server are strict in this one way. */
export class Script<Answer> {
  private readonly steps: Step<Answer>[] = [];
  private readonly site = new Error();
  private forbidden = false;
  private lastCall = 0;
  private firstCall = Infinity;

  /** `entry` is the function that the test called, so that a failure can point at that line. */
  constructor(
    readonly description: string,
    protected readonly scope: Scope,
    entry: (...args: never[]) => unknown,
  ) {
    Error.captureStackTrace(this.site, entry);
    scope.expectUseOf(this);
  }

  /** The last answer is for exactly this many calls, and not for one. */
  times(count: number): this {
    this.lastStep().times = count;
    return this;
  }

  /** The last answer is for any number of calls. This is the lenient stub: none will do too. */
  anyTimes(): this {
    this.lastStep().times = undefined;
    return this;
  }

  /** Says out loud that this call must not happen, and outranks a wider stub. */
  never(): void {
    this.forbidden = true;
  }

  /** @internal Takes the next answer from the first of the stubs that has one left, or says why none has. */
  static answer<Answer, Stub>(
    matching: readonly (Stub & Script<Answer>)[],
  ): { answer: Answer; from: Stub } | { refusal: string } {
    if (matching.some(({ forbidden }) => forbidden)) return { refusal: 'It was stubbed with never().' };

    for (const script of matching) {
      const step = script.steps.find(({ times, used }) => times === undefined || used < times);
      if (!step) continue;
      step.used++;
      script.lastCall = ++callsSoFar;
      script.firstCall = Math.min(script.firstCall, script.lastCall);
      return { answer: step.answer, from: script };
    }
    const allowed = matching.reduce((sum, script) => sum + script.wanted(), 0);
    return { refusal: `It was stubbed for ${calls(allowed)}, and this is one more.` };
  }

  /** @internal */
  unused(): Error | undefined {
    if (this.steps.length === 0 && !this.forbidden)
      return this.errorHere(`${this.description} was given no answer.`);

    const used = this.steps.reduce((sum, step) => sum + (step.times === undefined ? 0 : step.used), 0);
    if (used === this.wanted()) return undefined;
    return this.errorHere(
      `Unused stub: ${this.description} expected ${calls(this.wanted())} and got ${used}.\n` +
        'Remove the stub, or end it with .anyTimes() if the call is optional.',
    );
  }

  /** @internal */
  expectAfter(earlier: Script<unknown>): void {
    this.scope.onEnd(() => {
      if (earlier.lastCall < this.firstCall) return;
      this.scope.fail(this.errorHere(`Wrong order: ${this.description} came before ${earlier.description}.`));
    });
  }

  protected add(answer: Answer): this {
    this.steps.push({ answer, times: 1, used: 0 });
    return this;
  }

  private wanted(): number {
    return this.steps.reduce((sum, { times = 0 }) => sum + times, 0);
  }

  private lastStep(): Step<Answer> {
    const step = this.steps.at(-1);
    if (!step) throw new Error(`Give ${this.description} an answer first, then say how many times.`);
    return step;
  }

  private errorHere(message: string): Error {
    return errorAt(this.site, message);
  }
}

/** For when order is the point, such as a debit before its payout. It takes the stub server's stubs too. */
export function inOrder(...stubs: Script<unknown>[]): void {
  for (const [index, stub] of stubs.entries()) {
    for (const earlier of stubs.slice(0, index)) stub.expectAfter(earlier);
  }
}

function calls(count: number): string {
  return `${count} ${count === 1 ? 'call' : 'calls'}`;
}
