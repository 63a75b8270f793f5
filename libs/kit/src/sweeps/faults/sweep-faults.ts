import { misuse } from '../../core/misuse';
import { readCatalogue } from '../../postgres/catalogue';
import { withConnection } from '../../postgres/kit-connection';
import { Report, type Coverage } from '../coverage';
import { firstRound } from '../first-round';
import { describeResult, isTurnedAway, statusOf } from '../reply';
import { sawNoStatement } from '../round';
import type { Target } from '../sweepable';
import { SWEEP, tryFault, type Fault, type Run, type Scenario } from './try-fault';

/**
 * Nobody thinks of every failure, so this tries them all. It runs the scenario once to list its statements,
 * commits, calls and publishes, then fails each of them in turn, before and after its effect. After each
 * fault the app's jobs get time to recover, and the invariant is checked. Returns the faults that it tried.
 */
export async function sweepFaults<World, Result>(
  target: Target,
  scenario: Scenario<World, Result>,
): Promise<string[] & Coverage> {
  const service = target.sweepable(SWEEP);
  if (scenario.stop && !service.stop) {
    throw misuse(
      `${service.name} cannot be told to stop here.`,
      'it is a slice, or an ownService whose `start` returns no `stop`.',
      'use fullContext(), or return the function that SIGTERM runs as `stop`.',
    );
  }

  const report = new Report(SWEEP);
  const run = (): Promise<Run> => tryFault(target, scenario, report);
  const usual =
    service.hasNoDatabase !== true
      ? await withConnection(service.databaseUrl, async (connection) =>
          firstRound(connection, await readCatalogue(connection), report, run, courseOf),
        )
      : await run();
  if (service.mayHideStatements && !usual.crossings.some(({ statement }) => statement))
    throw sawNoStatement('`act`', service);

  if (isTurnedAway(usual.result) && !usual.hasWritten)
    report.warn(
      `may test nothing: with no fault, \`act\` gives ${describeResult(usual.result)} and writes no row.`,
    );
  for (const { name, isSynchronous } of usual.crossings)
    if (isSynchronous?.()) report.skipped.add(`${name}, which returns no promise.`);
    else report.covered.add(name);
  if (!scenario.stop) report.skipped.add('A stop at each crossing, which `stop: true` adds.');
  if (process.env.TEST_FAULT) report.skipped.add('Every fault but that of TEST_FAULT.');

  const faults = chosenFaults(usual, scenario.stop ?? false);
  for (const fault of faults) await tryFault(target, scenario, report, fault, usual);
  return report.attachTo(faults.map(({ name }) => name));
}

function courseOf({ result, crossings }: Run): string {
  return `${statusOf(result) ?? 'an answer'} after ${crossings.length} crossings`;
}

function chosenFaults({ crossings }: Run, withStop: boolean): Fault[] {
  const faultsOf = (...kinds: Fault['kind'][]): Fault[] =>
    crossings.flatMap(({ name, isSynchronous }, index) =>
      (isSynchronous?.() ? [] : kinds).map((kind) => ({
        crossing: index + 1,
        kind,
        name: `${kind === 'stop' ? 'stop at' : kind} crossing ${index + 1} of ${crossings.length}: ${name}`,
      })),
    );
  const all = [...faultsOf('before', 'after'), ...(withStop ? faultsOf('stop') : [])];
  const only = process.env.TEST_FAULT;
  const chosen = only ? all.filter(({ kind, crossing }) => only === `${kind}-${crossing}`) : all;
  if (chosen.length > 0) return chosen;
  throw new Error(
    `There is no fault to try: the scenario has ${crossings.length} crossings${only ? `, and TEST_FAULT is "${only}"` : ''}.`,
  );
}
