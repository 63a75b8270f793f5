import type { KitConnection } from '../../postgres/kit-connection';

/** Sees from outside what the actors' connections wait for. */
export class LockWatcher {
  constructor(private readonly connection: KitConnection) {}

  /** For each server process, those that it waits for. Asking is what spares the sweep any sleep. */
  async blockersOf(pids: readonly number[]): Promise<number[][]> {
    const sql = 'SELECT pg_blocking_pids(pid) AS blockers FROM unnest($1::int[]) AS pid';
    return (await this.connection.query<{ blockers: number[] }>(sql, [pids])).map(({ blockers }) => blockers);
  }

  async cancel(pid: number): Promise<void> {
    await this.connection.query('SELECT pg_cancel_backend($1)', [pid]);
  }
}
