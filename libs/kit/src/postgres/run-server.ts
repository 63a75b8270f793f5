import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { warmUpWith } from '../core/lifecycle';
import { misuse } from '../core/misuse';
import { runner } from '../core/runner';

export interface RunServer {
  readonly url: string;
  /** What the name of each database of this run starts with. */
  readonly prefix: string;
}

/** Set by `withStrata`, under which any file may have a database. */
const isOnDemand = Reflect.get(globalThis, 'strataOnDemand') === true;
let answer: Promise<RunServer> | undefined;

// Only a file that declares a database loads this module. A failure is for the tests that use it to report.
warmUpWith(() => runServer('').catch(() => undefined));

/** The Postgres of this run, for the database called `name`. */
export async function runServer(name: string): Promise<RunServer> {
  const file = runner(`The database for ${name}`).testFile() ?? '';

  // With several suites in one run the server is there, but the same file run alone would not find it.
  if (!isOnDemand && /\.(unit|web|client)\.test\.ts$/.test(file)) {
    throw misuse(
      `This test file has no database for ${name}.`,
      'only the repository and context suites start Postgres, and the name of the file picks the suite.',
      'name the file *.repository.test.ts or *.context.test.ts.',
    );
  }
  const address = process.env.STRATA_TEST_SOCKET;
  if (address) return (answer ??= ask(address));
  throw misuse(
    `This test file has no database for ${name}.`,
    "the kit's `globalSetup`, which starts Postgres, did not run. Only the repository, context and broker suites " +
      'have it, and a `globalSetup` that is given to strataConfig replaces it.',
    'use one of those suites, and put your own set-up beside the result: { ...strataConfig(), globalSetup }.',
  );
}

async function ask(socket: string): Promise<RunServer> {
  const reply = (await json(connect(socket))) as RunServer | { error: string };
  if ('error' in reply) throw new Error(`The test database did not start. ${reply.error}`);
  return { url: reply.url, prefix: reply.prefix };
}
