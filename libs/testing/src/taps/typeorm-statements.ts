import { coverMethod } from '@strata/kit/doubles/cover-method';
import type { QueryRunner } from 'typeorm';

/** Tells of each statement that the runner sends during the work. TypeORM's logger would not give its values as they are. */
export async function watchStatements(
  runner: QueryRunner,
  onStatement: (sql: string, values: unknown) => void,
  work: () => Promise<unknown>,
): Promise<void> {
  const uncover = coverMethod(runner, 'query', (query) => (...args): unknown => {
    onStatement(String(args[0]), args[1]);
    return query.apply(runner, args);
  });
  try {
    await work();
  } finally {
    uncover?.();
  }
}
