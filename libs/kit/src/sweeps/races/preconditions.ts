import { misuse } from '../../core/misuse';
import type { KitConnection } from '../../postgres/kit-connection';
import { actorName } from './step-table';
import { SWEEP, type Setting } from './try-schedule';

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
