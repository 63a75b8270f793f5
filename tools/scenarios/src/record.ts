import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { discoverPrograms, freePorts, startStack, type Stack } from '@strata/launcher';
import { fetchDemoToken } from '@strata/sandbox';
import { readTraces, type Exchange, type Trace } from '@strata/traces/internal';
import type { Story } from './stories';

/** Starts what `npm start` starts, on empty databases and with `TRACE_DIR` set, and acts the stories out. */
export async function record(root: string, stories: readonly Story[]): Promise<Map<Story, Trace>> {
  const scratch = mkdtempSync(join(tmpdir(), 'strata-scenarios-'));
  const programs = discoverPrograms(root);
  try {
    const env = {
      PATH: process.env.PATH,
      BASE_PORT: String(await freePorts(Math.max(...programs.map(({ portOffset }) => portOffset)) + 1)),
      DATA_DIR: join(scratch, 'data'),
      TRACE_DIR: join(scratch, 'traces'),
    };
    const stack = await startStack(programs, { env, log: () => undefined });
    const correlationIds = new Map<Story, string[]>();
    try {
      const token = await fetchDemoToken(String(stack.urls.sandbox));
      for (const story of stories) correlationIds.set(story, await act(story, stack, token));
    } finally {
      // An app writes its last traces before it stops.
      await stack.stop();
    }

    const traces = readTraces(env.TRACE_DIR).map(({ exchanges }) => exchanges);
    return new Map(
      [...correlationIds].map(([story, ids]) => {
        const given = ids.map((id) => findTrace(traces, String(stack.urls[story.app]), id));
        return [story, { exchanges: given.pop() ?? [], given }];
      }),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Returns the correlation ids of the requests to the story's own app. */
async function act(story: Story, { urls }: Stack, token: string): Promise<string[]> {
  const correlationIds: string[] = [];
  let lastId = '';
  for (const { app = story.app, method, path, body, key, status } of story.requests) {
    const reply = await fetch(`${urls[app]}${path.replace('{id}', lastId)}`, {
      method,
      headers: {
        Authorization: `Bearer ${token}`,
        ...(body && { 'Content-Type': 'application/json' }),
        ...(key && { 'Idempotency-Key': key }),
      },
      body: body && JSON.stringify(body),
    });
    const text = await reply.text();
    if (reply.status !== status)
      throw new Error(`${story.name}: ${method} ${path} answered ${reply.status}, not ${status}: ${text}`);

    lastId = (JSON.parse(text) as { id?: string }).id ?? '';
    if (app === story.app) correlationIds.push(String(reply.headers.get('X-Correlation-Id')));
  }
  return correlationIds;
}

function findTrace(
  traces: readonly (readonly Exchange[])[],
  appUrl: string,
  correlationId: string,
): readonly Exchange[] {
  const found = traces.find(
    ([served]) =>
      served?.request.url.startsWith(`${appUrl}/`) &&
      served.response.headers.some(([, value]) => value === correlationId),
  );
  if (!found) throw new Error(`${appUrl} wrote no trace of the request ${correlationId}.`);
  return found;
}
