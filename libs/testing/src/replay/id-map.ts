import type { TraceRequest, TraceResponse } from '@strata/traces';

type Message = TraceRequest | TraceResponse;

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** The app makes new ids in a replay. Where a recorded message repeats an old one, it must get the new one. */
export class IdMap {
  private readonly liveByRecorded = new Map<string, string>();

  /** Pairs the ids that stand in the same place of two messages. */
  learn(recorded: Message, live: Message): void {
    const liveTexts = textsOf(live);
    for (const [place, text] of textsOf(recorded)) {
      const liveIds = liveTexts.get(place)?.match(UUID) ?? [];
      for (const [index, id] of (text.match(UUID) ?? []).entries()) {
        if (!this.liveByRecorded.has(id)) this.liveByRecorded.set(id, liveIds[index] ?? id);
      }
    }
  }

  apply<M extends Message>(message: M): M {
    const swap = (text: string): string => text.replace(UUID, (id) => this.liveByRecorded.get(id) ?? id);
    return {
      ...message,
      ...('url' in message && { url: swap(message.url) }),
      headers: message.headers.map(([name, value]) => [name, swap(value)]),
      body: typeof message.body === 'string' ? swap(message.body) : message.body,
    };
  }
}

function textsOf(message: Message): Map<string, string> {
  return new Map([
    [':url', 'url' in message ? message.url : ''],
    [':body', typeof message.body === 'string' ? message.body : ''],
    ...message.headers.map(([name, value]) => [name.toLowerCase(), value] as const),
  ]);
}
