import { outboundExchange } from '@strata/app/internal';
import type { Attempt } from '@strata/http-client';
import { replyOf, type Breakdown, type ReceivedRequest, type Reply } from '@strata/kit/stub-server/messages';
import {
  fromWire,
  isLeftOut,
  requestKey,
  toWire,
  unpackedBody,
  type Exchange,
  type Header,
  type TraceRequest,
} from '@strata/traces/internal';
import type { SweepableApp } from '../context/sweepable-app';
import type { FullContext } from '../slices/full-context';
import { IdMap } from './id-map';
import { sendRecorded } from './send-recorded';

/** Plays recorded exchanges against a running app: it is the caller, and every service that the app calls. */
export class Player {
  /** The file lacked an answer or a body, so what happened is no real behaviour. */
  needsNewRecording = false;

  private readonly app: SweepableApp;
  private readonly ids = new IdMap();
  private readonly secretHeaders = new Set<string>();
  private unanswered: Exchange[] = [];

  constructor(context: FullContext) {
    this.app = context.running('replayScenarios()');
    for (const stub of this.app.stubs) {
      stub.dropConnections();
      stub.otherwise((request) => this.answer(request));
    }
  }

  /** Returns what really crossed the wire, in the shape of a recording. */
  async play([served, ...calls]: readonly Exchange[]): Promise<Exchange[]> {
    if (!served) throw new Error('The scenario has no request.');
    const { attemptListeners } = this.app.wired;
    if (Date.parse(served.startedAt)) this.app.clock.set(served.startedAt);
    this.unanswered = calls;
    const toSend = [served.request, ...calls.map(({ response }) => response)];
    if (toSend.some(({ body }) => isLeftOut(body))) this.needsNewRecording = true;

    const made: Exchange[] = [];
    let opening = this.openPortsForNextCall();
    const listener = (attempt: Attempt): void => {
      for (const name of attempt.secretHeaders ?? []) this.secretHeaders.add(name);
      const live = fromWire(outboundExchange(attempt), this.redacted);
      made.push(live);
      // A refused attempt never reached a stub server, so nothing has taken its answer yet.
      if (live.response.failure === 'refused') this.take(live.request);
      opening = this.openPortsForNextCall();
    };

    attemptListeners.add(listener);
    try {
      await opening;
      return [await this.send(served), ...made];
    } finally {
      attemptListeners.delete(listener);
      this.unanswered = [];
      await opening.then(() => this.openPortsForNextCall());
    }
  }

  /** The secret names that this app has beyond the usual ones. */
  get redacted(): readonly string[] {
    return [...this.app.wired.settings.TRACE_REDACT, ...this.secretHeaders];
  }

  private async send({ request, response: recorded, startedAt }: Exchange): Promise<Exchange> {
    const sentAt = Date.now();
    const wire = await sendRecorded(this.app, this.ids.apply(request), recorded.status);
    this.ids.learn(recorded, { ...wire.response, body: unpackedBody(wire.response) });

    const live = fromWire({ ...wire, startedAt, durationMs: Date.now() - sentAt }, this.redacted);
    // There is nothing to compare such a body with, and an update must not store it.
    const staysOut = isLeftOut(recorded.body) && live.response.body.length > 0;
    return staysOut ? { ...live, response: { ...live.response, body: recorded.body } } : live;
  }

  private answer({ method, url, headers, bytes }: ReceivedRequest): Reply | Breakdown {
    const pairs = Object.entries(headers).map(([name, value]): Header => [name, String(value)]);
    const response = this.take({ method, url, headers: pairs, body: bytes.toString() })?.response;
    if (!response) {
      this.needsNewRecording = true;
      return replyOf(400, 'This call is not in the scenario.');
    }
    if (response.status === 0) return response.failure === 'timeout' ? 'hang' : 'reset';

    const wire = toWire(this.ids.apply(response));
    // With no connection kept, the next attempt can really be refused.
    return {
      status: response.status,
      rawHeaders: [...wire.headers.flat(), 'Connection', 'close'],
      bytes: wire.body,
    };
  }

  /** Repeated requests get their answers in recorded order. */
  private take(live: TraceRequest): Exchange | undefined {
    const key = requestKey(live, this.redacted);
    const recorded = this.unanswered.find(({ request }) => requestKey(request, this.redacted) === key);
    this.unanswered = this.unanswered.filter((exchange) => exchange !== recorded);
    if (recorded) this.ids.learn(recorded.request, live);
    return recorded;
  }

  /** The only way to refuse a connection is not to listen. */
  private async openPortsForNextCall(): Promise<void> {
    const shouldListen = this.unanswered[0]?.response.failure !== 'refused';
    const toChange = this.app.stubs.filter(({ isListening }) => isListening !== shouldListen);
    await Promise.all(toChange.map((stub) => (shouldListen ? stub.start() : stub.stop())));
  }
}
