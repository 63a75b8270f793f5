/** What a green sweep stands for. `TEST_LOG_SWEEPS=1` prints it. */
export interface Coverage {
  /** The statements, calls or routes that it tried. */
  readonly covered: readonly string[];
  /** Where it did not compare values, or let them grow. */
  readonly masked: readonly string[];
  /** What it left out, or could not reach. */
  readonly skipped: readonly string[];
  /** What is suspect, but could be meant. These are always printed. */
  readonly warnings: readonly string[];
}

/** Collects the coverage of one sweep. */
export class Report {
  readonly covered = new Set<string>();
  readonly masked = new Set<string>();
  readonly skipped = new Set<string>();
  private readonly warnings = new Set<string>();

  constructor(readonly sweep: string) {}

  warn(text: string): void {
    if (!this.warnings.has(text)) console.warn(`${this.sweep} ${text}`);
    this.warnings.add(text);
  }

  /** The properties are not enumerable, so the result still equals a plain one. */
  attachTo<Result extends object>(result: Result): Result & Coverage {
    const { covered, masked, skipped, warnings } = this;
    for (const [name, lines] of Object.entries({ covered, masked, skipped, warnings }))
      Object.defineProperty(result, name, { value: [...lines] });

    if (process.env.TEST_LOG_SWEEPS) {
      const lists = Object.entries({ covered, masked, skipped }).map(
        ([name, lines]) => `${name}:${[...lines].map((line) => `\n  ${line}`).join('') || ' nothing'}`,
      );
      console.info([this.sweep, ...lists].join('\n'));
    }
    return result as Result & Coverage;
  }
}
