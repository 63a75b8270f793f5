import type { Attempt } from '@strata/http-client';
import { fromWire, type Exchange, type WireExchange, type WireMessage } from '@strata/traces/internal';
import { outboundExchange } from './exchanges';

const MAX_MEGABYTES = 25;

/** The attempts that one request has caused, with the credentials that they carried. */
export class OutboundLog {
  private readonly attempts: WireExchange[] = [];
  private readonly secretNames = new Set<string>();
  private readonly secretValues = new Set<string>();
  private size = 0;

  add(attempt: Attempt): void {
    for (const name of attempt.secretHeaders ?? []) {
      const value = attempt.request.headers[name] ?? '';
      this.secretNames.add(name);
      // Without its scheme, as in "Token k-123", since an upstream may quote the key alone.
      this.secretValues.add(value.slice(value.lastIndexOf(' ') + 1));
    }
    const { request, response, ...timing } = outboundExchange(attempt);
    this.attempts.push({
      request: this.withinLimit(request),
      response: this.withinLimit(response),
      ...timing,
    });
  }

  /** The served exchange and then the attempts, safe to store. */
  after(served: WireExchange, alsoRedact: readonly string[]): Exchange[] {
    const [names, values] = [[...alsoRedact, ...this.secretNames], [...this.secretValues]];
    return [served, ...this.attempts].map((exchange) => fromWire(exchange, names, values));
  }

  private withinLimit<M extends WireMessage>(message: M): M {
    this.size += message.body.length;
    if (message.body.length === 0 || this.size <= MAX_MEGABYTES * 1024 * 1024) return message;
    const whyLeftOut = `the calls of this request carried more than ${MAX_MEGABYTES} MB`;
    return { ...message, body: Buffer.alloc(0), whyLeftOut };
  }
}
