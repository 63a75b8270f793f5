/** Runs steps one at a time, in the order in which they came. A step that fails does not stop the next. */
export class Turns {
  private isTaken = false;
  private readonly waiting: (() => void)[] = [];

  /** Every statement comes through here, so a step that need not wait starts at once. */
  async take<T>(step: () => Promise<T>): Promise<T> {
    if (this.isTaken) await new Promise<void>((resolve) => this.waiting.push(resolve));
    this.isTaken = true;
    try {
      return await step();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.isTaken = false;
    }
  }
}
