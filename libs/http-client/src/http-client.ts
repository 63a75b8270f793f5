import { setTimeout as pause } from 'node:timers/promises';
import { currentCorrelationId, type Clock } from '@strata/domain';
import { AccessTokens, type ClientCredentials } from './access-tokens';
import { interpret } from './interpret';
import type { Call, Failure, Outcome } from './outcome';
import { retryPauseMs } from './retry-pause';
import { Wire, type Attempt, type NoReply, type WireReply, type WireRequest } from './wire';

export interface HttpClientOptions {
  /** Names the other service in errors. */
  readonly name: string;
  readonly baseUrl: string;
  readonly credentials: ClientCredentials;
  /** For the whole call: the token, every attempt, the pauses and the reply's body. */
  readonly timeoutMs: number;
  readonly attempts: number;
  readonly retryPauseMs: number;
  readonly maxReplyBytes: number;
  readonly clock: Clock;
  /** Sees every attempt but those for tokens. */
  readonly onAttempt?: ((attempt: Attempt) => void) | undefined;
}

type AnyCall = Call<unknown, string>;

/** Calls one other service. It does not throw when that service fails: the outcome's type makes you decide. */
export class HttpClient {
  private readonly wire: Wire;
  private readonly tokens: AccessTokens;

  constructor(private readonly options: HttpClientOptions) {
    this.wire = new Wire(options.maxReplyBytes);
    this.tokens = new AccessTokens(this.wire, options);
  }

  call<T, Code extends string = never>(call: Call<T, Code>): Promise<Outcome<T, Code>>;
  async call(call: AnyCall): Promise<Outcome<unknown, string>> {
    const { timeoutMs, attempts } = this.options;
    const deadline = AbortSignal.timeout(timeoutMs);
    const endsAt = performance.now() + timeoutMs;
    const mayRepeat = call.method === 'GET' || call.idempotencyKey !== undefined;
    let doubt: Failure | undefined;
    let mayRenewToken = true;

    for (let attempt = 1; ; attempt++) {
      let result = await this.send(call, deadline);
      if ('status' in result && result.status === 401 && mayRenewToken) {
        mayRenewToken = false;
        result = await this.send(call, deadline);
      }

      const outcome = 'kind' in result ? result : interpret(call, result, this.options);
      if (outcome.kind === 'answered') return { ...outcome, retries: attempt - 1 };
      if (outcome.kind === 'refused' || outcome.kind === 'violated') return outcome;
      // Once an attempt may have had its effect, a later one that never arrived does not undo that.
      if (outcome.kind === 'unknown') doubt = outcome;

      const retryAfter = 'headers' in result ? result.headers['retry-after'] : undefined;
      const pauseMs = retryPauseMs(attempt, this.options.retryPauseMs, retryAfter);
      const hasTime = !deadline.aborted && performance.now() + pauseMs < endsAt;
      if (!mayRepeat || attempt >= attempts || !hasTime) return doubt ?? outcome;
      await pause(pauseMs);
    }
  }

  close(): void {
    this.wire.close();
  }

  private async send(call: AnyCall, deadline: AbortSignal): Promise<WireReply | NoReply | Failure> {
    const token = await this.tokens.get(deadline);
    if (typeof token !== 'string') return token;

    const request = this.requestFor(call, token);
    const startedAt = new Date();
    const result = await this.wire.send(request, deadline);
    this.options.onAttempt?.({ request, result, startedAt, durationMs: Date.now() - startedAt.getTime() });

    if ('status' in result && result.status === 401) this.tokens.forget(token);
    return result;
  }

  private requestFor(
    { method, path, query = {}, body, idempotencyKey }: AnyCall,
    token: string,
  ): WireRequest {
    const url = new URL(this.options.baseUrl.replace(/\/$/, '') + path);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.append(name, value);
    }

    const correlationId = currentCorrelationId();
    const headers = {
      Accept: 'application/json',
      Authorization: `Bearer ${token}`,
      ...(correlationId !== undefined && { 'X-Correlation-Id': correlationId }),
      ...(idempotencyKey !== undefined && { 'Idempotency-Key': idempotencyKey }),
      ...(body !== undefined && { 'Content-Type': 'application/json' }),
    };
    return { method, url, headers, body: body === undefined ? undefined : Buffer.from(JSON.stringify(body)) };
  }
}
