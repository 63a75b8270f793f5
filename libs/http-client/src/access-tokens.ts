import type { Clock } from '@strata/domain';
import { z } from 'zod';
import { interpret } from './interpret';
import type { Failure } from './outcome';
import type { Wire } from './wire';

export interface ClientCredentials {
  readonly tokenUrl: string;
  readonly clientId: string;
  readonly clientSecret: string;
  readonly scope?: string | undefined;
}

interface Options {
  readonly name: string;
  readonly credentials: ClientCredentials;
  readonly timeoutMs: number;
  readonly clock: Clock;
}

const tokenReply = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().positive().default(300),
});

/** OAuth 2 client-credentials tokens for one upstream: cached, and fetched once however many callers wait. */
export class AccessTokens {
  private cached: { token: string; renewAt: number } | undefined;
  private fetching: Promise<string | Failure> | undefined;

  constructor(
    private readonly wire: Wire,
    private readonly options: Options,
  ) {}

  async get(deadline: AbortSignal): Promise<string | Failure> {
    if (this.cached && this.options.clock.now().getTime() < this.cached.renewAt) return this.cached.token;

    // The fetch is shared, so it has a deadline of its own, and each caller stops waiting at theirs.
    this.fetching ??= this.fetch().finally(() => (this.fetching = undefined));
    const tooLate = new Promise<Failure>((resolve) => {
      deadline.addEventListener('abort', () =>
        resolve({ kind: 'unavailable', upstream: this.issuer, reason: 'no reply before the deadline' }),
      );
    });
    return Promise.race([this.fetching, tooLate]);
  }

  /** Takes the rejected token, so that many callers who were refused together renew it once. */
  forget(rejected: string): void {
    if (this.cached?.token === rejected) this.cached = undefined;
  }

  private get issuer(): string {
    return `the token issuer for ${this.options.name}`;
  }

  private async fetch(): Promise<string | Failure> {
    const { credentials, timeoutMs, clock } = this.options;
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: credentials.clientId,
      client_secret: credentials.clientSecret,
      ...(credentials.scope && { scope: credentials.scope }),
    });
    const result = await this.wire.send(
      {
        method: 'POST',
        url: new URL(credentials.tokenUrl),
        headers: { Accept: 'application/json', 'Content-Type': 'application/x-www-form-urlencoded' },
        body: Buffer.from(form.toString()),
      },
      AbortSignal.timeout(timeoutMs),
    );

    // Read as a GET, because a lost token leaves nothing in doubt.
    const source = { name: this.issuer, maxReplyBytes: 100_000 };
    const outcome = interpret({ method: 'GET', reply: tokenReply }, result, source);
    if (outcome.kind !== 'answered') return outcome as Failure;

    // Renewed a little early, so that it does not expire on its way.
    const renewAt = clock.now().getTime() + outcome.value.expires_in * 1000 * 0.9;
    this.cached = { token: outcome.value.access_token, renewAt };
    return this.cached.token;
  }
}
