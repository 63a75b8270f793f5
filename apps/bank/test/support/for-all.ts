import { startTestAgain } from '@strata/testing';
import fc from 'fast-check';

const { TEST_RUNS, TEST_SEED } = process.env;

/** Tries generated values, each on a fresh app. The seed is fixed, unless TEST_SEED asks for other values. */
export function expectForAll<T>(
  values: fc.Arbitrary<T>,
  runs: number,
  check: (value: T) => Promise<unknown>,
) {
  const property = fc.asyncProperty(values, async (value) => {
    await check(value).finally(startTestAgain);
  });

  return fc.assert(property, {
    seed: Number(TEST_SEED ?? 1),
    numRuns: Number(TEST_RUNS ?? runs),
    includeErrorInReport: true,
    // Shrinking has to end before Jest's timeout, or the failure would never be printed.
    ...(!TEST_RUNS && { skipAllAfterTimeLimit: 20_000 }),
  });
}
