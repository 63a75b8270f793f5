import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { requireHooks, warmUpWith } from '../core/lifecycle';
import { misuse } from '../core/misuse';

export interface RunServer {
  readonly url: string;
  /** What the name of each database of this run starts with. */
  readonly prefix: string;
}

/** Set by `withStrata`: where to ask for a server, which starts at the first request. */
const address = process.env.STRATA_TEST_SOCKET;
const isOnDemand = Reflect.get(globalThis, 'strataOnDemand') === true;
let answer: Promise<RunServer> | undefined;

// Only a file that declares a database loads this module. A failure is for the tests that use it to report.
if (isOnDemand) warmUpWith(() => runServer('').catch(() => undefined));

/** The Postgres of this run, for the database called `name`. */
export async function runServer(name: string): Promise<RunServer> {
  requireHooks(`The database for ${name}`);
  if (isOnDemand && address) return (answer ??= ask(address));

  // With several suites in one run the server is there, but the same file run alone would not find it.
  if (/\.(unit|web|client)\.test\.ts$/.test(expect.getState().testPath ?? '')) {
    throw misuse(
      `This test file has no database for ${name}.`,
      'only the repository and context suites start Postgres, and the name of the file picks the suite.',
      'name the file *.repository.test.ts or *.context.test.ts.',
    );
  }
  const { STRATA_TEST_SERVER: url, STRATA_TEST_PREFIX: prefix } = process.env;
  if (url && prefix) return { url, prefix };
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
  return reply;
}
