// Says whether small programs race, by trying every order of their statements on plain connections.
// It shares no code with the kit, so that the two can check each other.
import pg from 'pg';

export interface Program {
  /** Without it, each statement commits alone. */
  readonly level: string | null;
  readonly steps: readonly { verb: keyof typeof SQL; key: number }[];
}

/** `$1` is the key. A write stores one more than the last value that its program read. */
export const SQL = {
  read: 'SELECT value FROM cells WHERE key = $1',
  lock: 'SELECT value FROM cells WHERE key = $1 FOR UPDATE',
  total: 'SELECT sum(value)::int AS value FROM cells WHERE $1::int > 0',
  write: 'UPDATE cells SET value = $2::int + 1 WHERE key = $1',
  double: 'UPDATE cells SET value = value * 2 WHERE key = $1',
  insert: 'INSERT INTO cells VALUES ($1::int + 2, $2::int + 1) ON CONFLICT DO NOTHING',
};
export const FRESH_ROWS = 'DELETE FROM cells; INSERT INTO cells VALUES (1, 10), (2, 20)';

type Player = {
  client: pg.Client;
  done: number;
  reads: number[];
  ending?: string;
  pending?: Promise<unknown>;
};

export async function racesByOracle(url: string, programs: readonly [Program, Program]) {
  const [judge, ...clients] = [0, 1, 2].map(() => new pg.Client(url)) as [pg.Client, pg.Client, pg.Client];
  await Promise.all([judge, ...clients].map((client) => client.connect()));
  for (const client of clients) await client.query("SET deadlock_timeout = '10ms'");
  const turns = programs.map(({ level, steps }, who) =>
    Array<number>(steps.length + (level ? 1 : 0)).fill(who),
  ) as [number[], number[]];
  const play = (order: number[]) => outcomeOf(order, programs, judge, clients);

  try {
    const allowed = [
      await play([...turns[0], ...turns[1]]),
      await play([...turns[1], ...turns[0]]),
      await play(turns[0]),
      await play(turns[1]),
    ];
    for (const order of interleavings(...turns)) {
      const outcome = await play(order);
      if (outcome && !allowed.includes(outcome)) return true;
    }
    return false;
  } finally {
    await Promise.all([judge, ...clients].map((client) => client.end()));
  }
}

/** A program that is aborted looks like one that never ran. Undefined if the order moves a program that waits. */
async function outcomeOf(
  order: number[],
  programs: readonly Program[],
  judge: pg.Client,
  clients: pg.Client[],
) {
  await judge.query(FRESH_ROWS);
  const players = clients.map((client): Player => ({ client, reads: [], done: 0 }));
  let isPossible = true;

  for (const who of order) {
    const [player, { level, steps }] = [players[who]!, programs[who]!];
    if (player.pending) isPossible = false;
    if (!isPossible) break;
    if (player.ending) continue;

    if (level && player.done === 0) await player.client.query(`BEGIN ISOLATION LEVEL ${level}`);
    const step = steps[player.done++];
    const text = step ? SQL[step.verb] : 'COMMIT';
    const values = step && [step.key, player.reads.at(-1) ?? 0].slice(0, text.includes('$2') ? 2 : 1);
    player.pending = player.client
      .query(text, values)
      .then(
        ({ rows }) => player.reads.push(...rows.map(({ value }) => value)),
        ({ code }) => ((player.ending = code), player.client.query('ROLLBACK')),
      )
      .finally(() => delete player.pending);
    await untilAtRest(players, judge);
  }

  await Promise.all(players.map(({ client }) => client.query('ROLLBACK')));
  if (players.some(({ ending }) => ending === '40P01')) return 'a deadlock';
  const { rows } = await judge.query('SELECT * FROM cells ORDER BY key');
  return isPossible
    ? JSON.stringify([rows, players.map(({ reads, ending, done }) => (ending || !done ? null : reads))])
    : undefined;
}

/** Until no statement is under way but one that waits for a lock. Postgres ends a wait of both by itself. */
async function untilAtRest(players: Player[], judge: pg.Client) {
  for (;;) {
    const busy = players.filter(({ pending }) => pending !== undefined);
    if (busy.length === 0) return;
    const pid = Reflect.get(busy[0]!.client, 'processID');
    const { rowCount } = await judge.query('SELECT FROM pg_locks WHERE pid = $1 AND NOT granted', [pid]);
    if (busy.length === 1 && rowCount) return;
  }
}

function interleavings(ones: number[], others: number[]): number[][] {
  if (ones.length === 0 || others.length === 0) return [[...ones, ...others]];
  return [
    ...interleavings(ones.slice(1), others).map((rest) => [ones[0]!, ...rest]),
    ...interleavings(ones, others.slice(1)).map((rest) => [others[0]!, ...rest]),
  ];
}
