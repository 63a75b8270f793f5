// These fit the ports of @strata/domain by their shape, so the kit needs no import of it.

/** Time that stands still until the test moves it. */
export class TestClock {
  static readonly START = '2030-01-15T09:30:00.000Z';

  private time: Date;

  constructor(start: string = TestClock.START) {
    this.time = new Date(start);
  }

  now(): Date {
    return new Date(this.time);
  }

  set(time: string): void {
    this.time = new Date(time);
  }

  advance({
    hours = 0,
    minutes = 0,
    seconds = 0,
  }: {
    hours?: number;
    minutes?: number;
    seconds?: number;
  }): void {
    this.time = new Date(this.time.getTime() + ((hours * 60 + minutes) * 60 + seconds) * 1000);
  }
}

/** Ids that a test can know in advance: `SequentialIds.nth(1)` comes first. */
export class SequentialIds {
  private count = 0;

  static nth(position: number): string {
    return `00000000-0000-4000-8000-${String(position).padStart(12, '0')}`;
  }

  next(): string {
    return SequentialIds.nth(++this.count);
  }
}

/** For unit tests. It rolls nothing back: that is for a test with a real database to show. */
export const inlineTransactions: { run<T>(work: () => Promise<T>): Promise<T> } = { run: (work) => work() };
