import { AsyncLocalStorage } from 'node:async_hooks';
import { randomBytes } from 'node:crypto';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Logger } from '@strata/domain';
import { writeTrace, type WireExchange } from '@strata/traces/internal';
import type { WiredApp } from '../wire';
import { inboundRequest, inboundResponse } from './exchanges';
import { OutboundLog } from './outbound-log';
import { onRequestBody, onResponseBody } from './taps';

const NOT_THE_API = /^\/(health|docs|openapi\.json)([/?]|$)/i;

/** Writes one trace for each API request. It exists only when `TRACE_DIR` is set. */
export class Recorder {
  /** Async context is what keeps the attempts of concurrent requests apart. */
  private readonly attemptsOfRequest = new AsyncLocalStorage<OutboundLog>();
  private readonly writes = new Set<Promise<void>>();

  constructor(
    private readonly wired: WiredApp,
    private readonly folder: string,
  ) {
    wired.attemptListeners.add((attempt) => this.attemptsOfRequest.getStore()?.add(attempt));
  }

  around(handler: RequestListener): RequestListener {
    return (incoming, outgoing) => {
      if (NOT_THE_API.test(incoming.url ?? '')) return handler(incoming, outgoing);

      const startedAt = new Date();
      const attempts = new OutboundLog();
      onRequestBody(incoming, (requestBody) => {
        const request = inboundRequest(incoming, requestBody, this.wired.settings.JWT_SUBJECT_CLAIMS);
        onResponseBody(outgoing, (responseBody) => {
          const timing = { startedAt: startedAt.toISOString(), durationMs: Date.now() - startedAt.getTime() };
          const write = this.write(
            { request, response: inboundResponse(outgoing, responseBody), ...timing },
            attempts,
          );
          this.writes.add(write);
          void write.then(() => this.writes.delete(write));
        });
        this.attemptsOfRequest.run(attempts, handler, incoming, outgoing);
      });
    };
  }

  async flush(): Promise<void> {
    await Promise.all(this.writes);
  }

  private async write(served: WireExchange, attempts: OutboundLog): Promise<void> {
    const { app, settings, container } = this.wired;
    // The reply goes out first.
    await nextTurn();
    try {
      const name = [
        served.startedAt.replace(/\D/g, ''),
        app.name,
        served.request.method,
        randomBytes(4).toString('hex'),
      ];
      const exchanges = attempts.after(served, settings.TRACE_REDACT);
      await writeTrace(join(this.folder, `${name.join('-')}.har`), { exchanges });
    } catch (error) {
      container.get(Logger).error({ err: error, folder: this.folder }, 'A trace could not be written');
    }
  }
}
