import type { HttpClient, HttpClientOptions } from '@strata/http-client';
import { z } from 'zod';
import type { Token } from './define-app';
import { setting } from './settings';

/** Another service, the port that stands for it, and the adapter that speaks its HTTP. */
export interface Upstream<Port extends object = object> {
  /** `payment-provider` reads `PAYMENT_PROVIDER_URL` and its siblings. */
  readonly name: string;
  readonly port: Token<Port>;
  readonly adapter: new (http: HttpClient) => NoInfer<Port>;
  /** The deadline of one call, unless a setting gives another. */
  readonly timeoutMs: number;
}

/** Has the compiler check that the adapter implements the port. */
export function upstream<Port extends object>(declaration: Upstream<Port>): Upstream {
  return declaration;
}

export function prefixOf({ name }: Upstream): string {
  return name.toUpperCase().replaceAll('-', '_');
}

type UpstreamSettings = Omit<HttpClientOptions, 'clock' | 'onAttempt'>;

/** Each upstream has credentials of its own, so that none is ever shown a token that opens another. */
export function upstreamSettings(declaration: Upstream): z.ZodType<UpstreamSettings> {
  const fields = z.object({
    URL: setting.url('https', 'http'),
    TOKEN_URL: setting.url('https', 'http'),
    CLIENT_ID: z.string(),
    CLIENT_SECRET: z.string(),
    SCOPE: z.string().optional(),
    TIMEOUT_MS: setting.milliseconds().default(declaration.timeoutMs),
    ATTEMPTS: setting.wholeNumber(1, 10).default(3),
    RETRY_PAUSE_MS: setting.milliseconds().default(100),
    MAX_REPLY_BYTES: setting.wholeNumber(1, 500_000_000).default(1_000_000),
  });

  return withPrefix(`${prefixOf(declaration)}_`, fields).transform((read) => ({
    name: declaration.name,
    baseUrl: read.URL,
    credentials: {
      tokenUrl: read.TOKEN_URL,
      clientId: read.CLIENT_ID,
      clientSecret: read.CLIENT_SECRET,
      scope: read.SCOPE,
    },
    timeoutMs: read.TIMEOUT_MS,
    attempts: read.ATTEMPTS,
    retryPauseMs: read.RETRY_PAUSE_MS,
    maxReplyBytes: read.MAX_REPLY_BYTES,
  }));
}

/** Reads each field under the prefix, and hands it over without. */
function withPrefix<Fields extends z.ZodObject>(
  prefix: string,
  { shape }: Fields,
): z.ZodType<z.output<Fields>> {
  const prefixed = Object.entries<z.ZodType>(shape).map(([name, schema]) => [prefix + name, schema] as const);
  return z.object(Object.fromEntries(prefixed)).transform((read) => {
    const plain = Object.keys(shape).map((name) => [name, read[prefix + name]] as const);
    return Object.fromEntries(plain) as z.output<Fields>;
  });
}
