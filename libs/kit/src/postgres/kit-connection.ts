import pg from 'pg';
import { unseen } from '../taps/origin';

/** A connection of the kit's own. No sweep, guard or check takes its statements for the service's. */
export class KitConnection {
  private constructor(private readonly client: pg.Client) {}

  static async open(url: string): Promise<KitConnection> {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
    // The next statement reports a broken connection.
    client.on('error', () => undefined);
    await unseen(() => client.connect());
    return new KitConnection(client);
  }

  async query<Row extends object>(sql: string, values?: unknown[]): Promise<Row[]> {
    return (await unseen(() => this.client.query<Row>(sql, values))).rows;
  }

  /**
   * Runs statements as one transaction, and gives the one value that the last SELECT among them returns. Ask for
   * text, since the service under test may have changed how pg reads other types.
   */
  async value(...statements: string[]): Promise<string> {
    const text = statements.join(';\n');
    const results = [await unseen(() => this.client.query<string[]>({ text, rowMode: 'array' }))].flat();
    return results.findLast(({ command }) => command === 'SELECT')?.rows[0]?.[0] ?? '';
  }

  literal(text: string): string {
    return this.client.escapeLiteral(text);
  }

  close(): Promise<void> {
    return this.client.end();
  }
}

export async function withConnection<T>(
  url: string,
  work: (connection: KitConnection) => Promise<T>,
): Promise<T> {
  const connection = await KitConnection.open(url);
  return work(connection).finally(() => connection.close());
}

/** One statement on a connection of its own. */
export function query<Row extends object>(url: string, sql: string, values?: unknown[]): Promise<Row[]> {
  return withConnection(url, (connection) => connection.query<Row>(sql, values));
}
