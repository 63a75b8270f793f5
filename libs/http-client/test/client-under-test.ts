import { stubServer, TestClock } from '@strata/kit';
import { z } from 'zod';
import { HttpClient, type HttpClientOptions } from '../src/http-client';

export const READ = { method: 'GET', path: '/things', reply: z.object({ name: z.string() }) } as const;
export const WRITE = { ...READ, method: 'POST', body: {} } as const;
export const THING = { name: 'thing' };

/** Clients aimed at two stub servers: a service and its token issuer. */
export function clientsUnderTest() {
  const server = stubServer('shop');
  const issuer = stubServer('issuer');
  const made: HttpClient[] = [];

  afterEach(() => {
    for (const client of made.splice(0)) client.close();
  });

  function newClient(options: Partial<HttpClientOptions> = {}) {
    const credentials = {
      tokenUrl: `${issuer.url}/token`,
      clientId: 'us',
      clientSecret: 's&cret',
      scope: 'shop:read',
    };
    const limits = { timeoutMs: 20_000, attempts: 3, retryPauseMs: 1, maxReplyBytes: 1000 };
    made.push(
      new HttpClient({
        name: 'shop',
        baseUrl: server.url,
        credentials,
        clock: new TestClock(),
        ...limits,
        ...options,
      }),
    );
    return made.at(-1)!;
  }

  return { server, issuer, newClient };
}
