import { setTimeout as pause } from 'node:timers/promises';
import type { Clock } from '@strata/domain';
import { authenticationFor, type Authentication, type Credentials } from './authentication';
import { interpret } from './interpret';
import type { Call, Failure, Outcome } from './outcome';
import { requestFor, withHeaders } from './request';
import { retryPauseMs } from './retry-pause';
import { Wire, type Attempt, type NoReply, type WireReply } from './wire';

/** Where an `HttpClient` finds the other service, and its limits on time, attempts and reply size. */
export interface HttpClientOptions {
  /** Names the other service in errors. */
  readonly name: string;
  readonly baseUrl: string;
  /** Left out for a service that asks for none. */
  readonly credentials?: Credentials | undefined;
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
  private readonly authentication: Authentication;

  constructor(private readonly options: HttpClientOptions) {
    this.wire = new Wire(options.maxReplyBytes);
    this.authentication = authenticationFor(this.wire, options);
  }

  call<T, Code extends string = never>(call: Call<T, Code>): Promise<Outcome<T, Code>>;
  async call(call: AnyCall): Promise<Outcome<unknown, string>> {
    const { timeoutMs, attempts } = this.options;
    const deadline = AbortSignal.timeout(timeoutMs);
    const endsAt = performance.now() + timeoutMs;
    const mayRepeat = call.method === 'GET' || call.idempotencyKey !== undefined;
    let doubt: Failure | undefined;
    let mayRenewToken = this.authentication.isRenewable;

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
      const failure = doubt ?? outcome;
      if (!mayRepeat || attempt >= attempts || deadline.aborted) return failure;
      if (performance.now() + pauseMs >= endsAt) {
        const why = `, and its Retry-After is past the deadline of ${timeoutMs} ms`;
        return retryAfter === undefined ? failure : { ...failure, reason: outcome.reason + why };
      }
      await pause(pauseMs);
    }
  }

  close(): void {
    this.wire.close();
  }

  private async send(call: AnyCall, deadline: AbortSignal): Promise<WireReply | NoReply | Failure> {
    const proof = await this.authentication.prove(deadline);
    if ('kind' in proof) return proof;

    const request = withHeaders(requestFor(this.options.baseUrl, call), proof.headers);
    const startedAt = new Date();
    const result = await this.wire.send(request, deadline);
    this.options.onAttempt?.({
      request,
      secretHeaders: Object.keys(proof.headers),
      result,
      startedAt,
      durationMs: Date.now() - startedAt.getTime(),
    });

    if ('status' in result && result.status === 401) proof.onRejected?.();
    return result;
  }
}
