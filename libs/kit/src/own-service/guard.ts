import type pg from 'pg';
import { scopeIfAny } from '../core/lifecycle';
import { misuse } from '../core/misuse';
import { runner } from '../core/runner';
import { runServer, type RunServer } from '../postgres/run-server';
import { aimAt, guardConnections } from '../taps/pg-client';

/**
 * A service may load an address of its own, from `.env` say, and a sweep would then write to real data. So
 * until `end`, pg connects only to the kit's databases.
 */
export class ConnectionGuard {
  readonly end: () => void;
  /** Once set, a connection to any other database goes here, and is not refused. */
  redirectTo: string | undefined;
  private readonly refusals: Error[] = [];
  private server: RunServer | undefined;

  constructor(private readonly testFile: string) {
    this.end = guardConnections((client) => this.refusalOf(client));
    // The test database reports a server that is missing.
    runServer('').then(
      (server) => (this.server = server),
      () => undefined,
    );
  }

  /** Throws what was refused outside any test, even if the service caught the error. */
  verify(): void {
    const [first] = this.refusals.splice(0);
    if (first) throw first;
  }

  private refusalOf(client: pg.Client): Error | undefined {
    // Jest runs no afterAll for a describe that is skipped, and the next file may share this module.
    if (runner().testFile() !== this.testFile || (this.server && isOn(this.server, client))) return undefined;
    if (this.redirectTo) return void aimAt(client, this.redirectTo);

    const refusal = misuse(
      `The kit refused to connect to the database "${client.database}" at ${client.host}:${client.port}, which is not its own.`,
      'the service reads an address of its own, from .env or a config file, or reads it on import, before `start`.',
      'in `migrate` and `start`, hand over the URL that the kit gives you, and only then import the service. Or set `redirect: { database: true }`.',
    );
    if (!scopeIfAny()?.fail(refusal)) this.refusals.push(refusal);
    return refusal;
  }
}

function isOn({ url, prefix }: RunServer, { host, port, database }: pg.Client): boolean {
  if (!database?.startsWith(prefix)) return false;
  const kit = new URL(url);
  const plain = (name: string): string => decodeURIComponent(name).replace(/^\[|\]$/g, '');
  const kitHost = kit.searchParams.get('host') ?? kit.hostname;
  return plain(host) === plain(kitHost) && port === Number(kit.port || 5432);
}
