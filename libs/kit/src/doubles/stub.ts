import { watchExpectations } from './expectations';
import { Script } from './script';

/** `callThrough` runs a spy's real method. */
export type Answer = (args: unknown[], callThrough: () => unknown) => unknown;

type Resolved<Result> = Result extends PromiseLike<infer Value> ? Value : never;

/** Each answer is for one call, and they follow each other: `.thenReject(busy).thenResolve(page)`. */
export class Stub<Result, Args extends unknown[] = []> extends Script<Answer> {
  thenReturn(value: Result): this {
    return this.add(() => value);
  }

  thenResolve(value: Resolved<Result>): this {
    return this.add(() => Promise.resolve(value));
  }

  thenThrow(error: Error): this {
    return this.add(() => {
      throw error;
    });
  }

  thenReject(error: Result extends PromiseLike<unknown> ? Error : never): this {
    return this.add(() => Promise.reject(error as Error));
  }

  /** Computes the answer at the call. After `whenCalled`, it gets the arguments, and can `expect` on them. */
  thenAnswer(compute: (...args: Args) => Result): this {
    return this.add((args) => watchExpectations(this.scope, () => compute(...(args as Args))));
  }

  /** On a spy, lets the real method answer. */
  thenCallThrough(): this {
    return this.add((_args, callThrough) => callThrough());
  }
}
