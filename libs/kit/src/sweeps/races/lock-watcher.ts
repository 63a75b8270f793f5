import pg from 'pg';
import { unseen } from '../../taps/origin';

/** The sweep's own connection, from which it sees what the actors' connections are doing. */
export class Onlooker {
  private constructor(private readonly client: pg.Client) {}

  static async connect(databaseUrl: string): Promise<Onlooker> {
    const client = new pg.Client({ connectionString: databaseUrl });
    // The next statement reports a broken connection.
    client.on('error', () => undefined);
    await unseen(() => client.connect());
    return new Onlooker(client);
  }

  async query<Row extends object>(sql: string, values?: unknown[]): Promise<Row[]> {
    return (await unseen(() => this.client.query<Row>(sql, values))).rows;
  }

  /** For each server process, those that it waits for. Asking is what spares the sweep any sleep. */
  async blockersOf(pids: readonly number[]): Promise<number[][]> {
    const sql = 'SELECT pg_blocking_pids(pid) AS blockers FROM unnest($1::int[]) AS pid';
    return (await this.query<{ blockers: number[] }>(sql, [pids])).map(({ blockers }) => blockers);
  }

  async cancel(pid: number): Promise<void> {
    await this.query('SELECT pg_cancel_backend($1)', [pid]);
  }

  close(): Promise<void> {
    return this.client.end();
  }
}
