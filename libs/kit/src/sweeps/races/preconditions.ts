import { misuse } from '../../core/misuse';
import type { KitConnection } from '../../postgres/kit-connection';
import type { Report } from '../coverage';
import { isTurnedAway, statusOf } from '../reply';
import { actorName } from './step-table';
import { SWEEP, type Setting, type Tried } from './try-schedule';

export function requireSense<World>(scenario: Setting<World>['scenario']): void {
  const { actors, neverWaits = [], maxSwitches = 1, maxSchedules = 1 } = scenario;
  const names = actors.map((_actor, index) => actorName(index));
  const unknown = neverWaits.find((name) => !names.includes(name));
  const refuse = (problem: string, cause: string, remedy: string): never => {
    throw misuse(`${SWEEP} ${problem}`, cause, remedy);
  };

  if (actors.length < 2 || actors.some((actor) => typeof actor !== 'function'))
    refuse(
      'needs two or more actors, each a function.',
      'one is missing, or is a request that is already made.',
      'write each as () => request. To race a write against itself, list it twice.',
    );
  if (unknown !== undefined)
    refuse(
      `has no actor called "${unknown}".`,
      'actors are named by their place.',
      `in neverWaits, use ${names.join(' or ')}.`,
    );
  if (!(maxSwitches >= 1 && maxSchedules >= 1))
    refuse('would try no race.', 'maxSwitches or maxSchedules is below 1.', 'raise it, or leave it out.');
}

export async function requireCommits(connection: KitConnection): Promise<void> {
  const open = await connection.query(
    "SELECT FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'",
  );
  if (open.length === 0) return;
  throw misuse(
    `${SWEEP} found a transaction open before it began.`,
    'the slice rolls each test back, so all its statements share one connection and cannot race.',
    'declare it as repositorySlice(app, { commit: true }).',
  );
}

/** Actors that are all turned away and write nothing cannot race, so the sweep would pass whatever the code does. */
export function requireSomethingSwept(serial: readonly Tried[], report: Report): void {
  const results = serial.flatMap((tried) => tried.results);
  if (serial.some(({ hasWritten }) => hasWritten) || !results.every(isTurnedAway)) return;

  const statuses = [...new Set(results.map(statusOf))];
  const problem = `has nothing to sweep: every actor gets ${statuses.join(' or ')}, and no row changes.`;
  // A refusal by a rule may be the point: that it holds in every order.
  if (!statuses.every((status) => status === 401 || status === 403 || status === 404))
    return report.warn(problem);
  throw misuse(
    `${SWEEP} ${problem}`,
    'the requests lack a token or a right, or the rows that they name are not stored in `arrange`.',
    'send one of them in a plain test, and look at its reply.',
  );
}
