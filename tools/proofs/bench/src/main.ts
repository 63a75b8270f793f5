import { availableParallelism, cpus } from 'node:os';
import { ledgerGrowth, transferRate } from './bank/benchmarks';
import { statementMemory } from './bank/statement';
import { TABLE_HEAD, tableRow, type Figure } from './figure';
import { manyFiles } from './jest/many-files';
import { oneTest } from './jest/one-test';
import { realContextSuite, suiteRates } from './jest/real-suites';
import { reruns } from './jest/reruns';
import { waits } from './jest/waits';
import { wholeRun } from './jest/whole-run';
import { traceDiff } from './trace-diff';

const BENCHMARKS: Record<string, () => Promise<Figure[]>> = {
  files: manyFiles,
  context: realContextSuite,
  test: oneTest,
  suites: suiteRates,
  affected: waits,
  reruns,
  release: wholeRun,
  transfers: transferRate,
  ledger: ledgerGrowth,
  statement: statementMemory,
  traces: traceDiff,
};

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown)
    throw new Error(`There is no benchmark "${unknown}". Use: ${Object.keys(BENCHMARKS).join(', ')}.`);

  console.log(
    `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n\n${TABLE_HEAD}`,
  );
  for (const [name, run] of Object.entries(BENCHMARKS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    for (const figure of await run()) console.log(tableRow(figure));
  }
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
