import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { diffTraces, readTrace, textReport, writeTrace } from '@strata/traces/internal';
import { record } from './record';
import { STORIES, type Story } from './stories';

const ROOT = join(__dirname, '../../..');

function fileOf({ app, name }: Story): string {
  return join(ROOT, 'apps', app, 'test/scenarios', `${name}.har`);
}

async function recordAgain(): Promise<void> {
  for (const [story, trace] of await record(ROOT, STORIES)) {
    await writeTrace(fileOf(story), trace);
    console.log(`Recorded ${relative(ROOT, fileOf(story))}`);
  }
}

/** In reverse order, so that the stories which found a token cached now have to fetch it, and the other way round. */
async function compareWithNewRecording(): Promise<void> {
  let changed = 0;
  for (const [story, trace] of await record(ROOT, STORIES.toReversed())) {
    const diffs = diffTraces(readTrace(fileOf(story)), trace, { strict: true });
    if (diffs.length === 0) continue;
    changed++;
    console.log(`${relative(ROOT, fileOf(story))}\n${textReport(diffs)}`);
  }
  console.log(`${STORIES.length - changed} of ${STORIES.length} scenarios match a new recording`);
  if (changed > 0) process.exitCode = 1;
}

async function main(): Promise<void> {
  const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
  await (check ? compareWithNewRecording() : recordAgain());
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
