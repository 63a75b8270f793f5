import type { Check } from './checks';

/** Replaces text that occurs exactly once in the file. With an empty `from`, it creates the file. */
export interface Edit {
  /** From the root of the repository. */
  readonly file: string;
  readonly from: string;
  readonly to: string;
}

export interface Bug {
  readonly name: string;
  readonly story: string;
  /** The app whose tests run. For a bug in a lib, one app that uses the code. */
  readonly app: string;
  readonly edits: readonly Edit[];
  /** The check that must catch it, where another test could do so by luck. */
  readonly check?: Check;
  /** Groups the score of a set from outside the lab. */
  readonly kind?: string;
}

export function applyEdit(source: string, { file, from, to }: Edit): string {
  const parts = source.split(from);
  if (parts.length === 2) return parts.join(to);
  throw new Error(
    `Its edit no longer applies. ${file} has this ${parts.length - 1} times, not once:\n${from}`,
  );
}

const crossApp = (...names: string[]): string[] =>
  names.map((name) => `tools/cross-app/src/${name}.context.test.ts`);

/** Tests that belong to a project and live in another. */
const TESTS_ELSEWHERE: Readonly<Record<string, readonly string[]>> = {
  'apps/bank/': crossApp('contracts/bank', 'transfer'),
  'apps/book/': crossApp('contracts/catalogue'),
  'apps/policy/': crossApp('contracts/crm'),
  'apps/send-money/': crossApp('contracts/bank', 'contracts/payment-provider', 'payout-sweep', 'transfer'),
  'libs/app/': ['libs/slice-tests/test/app/'],
  'libs/messaging/': ['apps/policy/', 'libs/slice-tests/test/messaging/'],
  'libs/persistence/': [
    'tools/cross-app/src/long-migration.repository.test.ts',
    'libs/slice-tests/test/app/database-outage.context.test.ts',
    'libs/slice-tests/test/app/stored-replies.context.test.ts',
  ],
  'libs/web/': ['libs/app/', 'libs/slice-tests/test/app/'],
};

/** The folders and files whose tests get a chance to catch the bug. */
export function testPathsOf({ app, edits }: Bug): string[] {
  const projects = [`apps/${app}/`, ...edits.map(({ file }) => `${file.split('/', 2).join('/')}/`)];
  return [...new Set(projects.flatMap((project) => [project, ...(TESTS_ELSEWHERE[project] ?? [])]))];
}
