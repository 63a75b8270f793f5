import { z } from 'zod';
import { SANDBOX } from './programs';
import type { Stack } from './stack';

const operation = z.object({
  parameters: z.array(z.object({ required: z.boolean().optional() })).default([]),
});
const openApi = z.object({ paths: z.record(z.string(), z.object({ get: operation.optional() })) });

const OPEN_ROUTE = /^\/(health|docs|openapi\.json)(\/|$)/;

/** The addresses, and a first request to paste. */
export async function welcome({ urls, databases }: Stack): Promise<string> {
  const width = Math.max(...Object.keys(urls).map((name) => name.length));
  const addresses = Object.entries(urls).map(
    ([name, url]) => `  ${name.padEnd(width)}  ${url}${name === SANDBOX ? '' : '/docs'}`,
  );
  const apps = Object.entries(urls).filter(([name]) => name !== SANDBOX);
  const psql = apps.flatMap(([name]) => (databases[name] ? `  psql ${databases[name]}` : []));
  if (psql.length > 0) addresses.push('', ...psql);
  const samples = await Promise.all(apps.map(([, url]) => sampleRequest(url)));
  const sample = samples.find(Boolean) ?? `${urls[SANDBOX]}/health/ready`;
  return `
Strata is running. Ctrl-C stops it.

${addresses.join('\n')}

Paste this into another terminal:

  TOKEN=$(curl -s -u demo:demo -d grant_type=client_credentials ${urls[SANDBOX]}/oauth/token | cut -d'"' -f4)
  curl -H "Authorization: Bearer $TOKEN" ${sample}
`;
}

/** Asks the app for a GET that needs no input, so the sample fits whichever apps there are. */
async function sampleRequest(url: string): Promise<string | undefined> {
  const document: unknown = await fetch(`${url}/openapi.json`, { signal: AbortSignal.timeout(5000) })
    .then((response) => response.json())
    .catch(() => undefined);
  const route = Object.entries(openApi.safeParse(document).data?.paths ?? {}).find(
    ([path, { get }]) => get && !OPEN_ROUTE.test(path) && !get.parameters.some(({ required }) => required),
  );
  return route && url + route[0];
}
