import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { diffPaths, type Exchange, writeTrace } from '@strata/traces';
import type { Figure } from './figure';
import { inScratchFolder } from './workspace';

const RUNS = 5;

interface Sample {
  readonly milliseconds: number;
  readonly megabytes: number;
}

/** Reads and diffs two files of 1,000 entries, then of 10,000. Each sample comes from a new process. */
export async function traceDiff(): Promise<Figure[]> {
  const small = await inScratchFolder((folder) => samplesOf(1_000, folder));
  const large = await inScratchFolder((folder) => samplesOf(10_000, folder));
  const sides = (field: keyof Sample): Pick<Figure, 'of' | 'against'> => ({
    of: { name: '10,000 entries', samples: large.map((sample) => sample[field]) },
    against: { name: '1,000', samples: small.map((sample) => sample[field]) },
  });
  return [
    { work: 'Trace diff, time', unit: 'ms', ...sides('milliseconds') },
    { work: 'Trace diff, peak memory above start-up', unit: 'MiB', ...sides('megabytes') },
  ];
}

async function samplesOf(entries: number, folder: string): Promise<Sample[]> {
  const [before, after] = [join(folder, 'before.har'), join(folder, 'after.har')];
  const numbers = Array.from({ length: entries }, (_, n) => n);
  await writeTrace(before, { exchanges: numbers.map((n) => exchange(n, '19.90')) });
  // One call in a hundred goes missing and one in ten changes, so that pairing has real work to do.
  const kept = numbers.filter((n) => n % 100 !== 50);
  await writeTrace(after, { exchanges: kept.map((n) => exchange(n, n % 10 === 4 ? 19.9 : '19.90')) });

  const samples: Sample[] = [];
  while (samples.length < RUNS) {
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--import',
      'tsx',
      __filename,
      before,
      after,
    ]);
    samples.push(JSON.parse(stdout) as Sample);
  }
  return samples;
}

/** Every second call goes to the same URL, which is what makes a naive pairing quadratic. */
function exchange(n: number, amount: string | number): Exchange {
  const url = `http://bank.test${n % 2 === 0 ? '/status' : `/accounts/${n}`}`;
  const startedAt = new Date().toISOString();
  const body = JSON.stringify({ id: randomUUID(), step: n % 7, amount, bookedAt: startedAt });
  return {
    request: { method: 'GET', url, headers: [['X-Correlation-Id', randomUUID()]], body: '' },
    response: { status: 200, headers: [['Content-Type', 'application/json']], body },
    startedAt,
    durationMs: 1,
  };
}

function measure(before: string, after: string): Sample {
  const bytesAtStart = process.memoryUsage.rss();
  const start = performance.now();
  if (diffPaths(before, after).length === 0) throw new Error('The diff missed every planted change.');
  const milliseconds = performance.now() - start;
  return { milliseconds, megabytes: (process.resourceUsage().maxRSS * 1024 - bytesAtStart) / 2 ** 20 };
}

if (require.main === module) {
  const [before = '', after = ''] = process.argv.slice(2);
  process.stdout.write(JSON.stringify(measure(before, after)));
}
