import type { TraceRequest, TraceResponse } from '@strata/traces/internal';

type Message = TraceRequest | TraceResponse;

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** The app makes new ids in a replay. Where a recorded message repeats an old one, it must get the new one. */
export class IdMap {
  private readonly liveByRecorded = new Map<string, string>();
  private readonly liveEtags = new Map<string, string>();

  /** Pairs the ids that stand in the same place of two messages. Give the live one as it was, not redacted. */
  learn(recorded: Message, live: Message): void {
    const liveTexts = textsOf(live);
    for (const [place, text] of textsOf(recorded)) {
      const liveText = liveTexts.get(place) ?? '';
      if (place === 'etag' && liveText) this.liveEtags.set(text, liveText);
      for (const [id, liveId] of pairedIds(text, liveText)) {
        if (!this.liveByRecorded.has(id)) this.liveByRecorded.set(id, liveId);
      }
    }
  }

  apply<M extends Message>(message: M): M {
    const swap = (text: string): string => text.replace(UUID, (id) => this.liveByRecorded.get(id) ?? id);
    const etag = (name: string, value: string): string | undefined =>
      /^if-(none-)?match$/i.test(name) ? this.liveEtags.get(value) : undefined;
    return {
      ...message,
      ...('url' in message && { url: swap(message.url) }),
      headers: message.headers.map(([name, value]) => [name, etag(name, value) ?? swap(value)]),
      body: typeof message.body === 'string' ? swap(message.body) : message.body,
    };
  }
}

/** By position. Where the recording has fewer, since some were redacted, the name before each id decides. */
function pairedIds(recorded: string, live: string): [string, string][] {
  const [were, are] = [namedIds(recorded), namedIds(live)];
  const byName = new Map(were.length === are.length ? [] : are);
  return were.map(([name, id], index) => [id, byName.get(name) ?? are[index]?.[1] ?? id]);
}

function namedIds(text: string): [name: string, id: string][] {
  const counts = new Map<string, number>();
  return [...text.matchAll(UUID)].map(({ 0: id, index }) => {
    const name = /(\w+)\W+$/.exec(text.slice(Math.max(0, index - 60), index))?.[1] ?? '';
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return [`${name} ${counts.get(name)}`, id];
  });
}

function textsOf(message: Message): Map<string, string> {
  return new Map([
    [':url', 'url' in message ? message.url : ''],
    [':body', typeof message.body === 'string' ? message.body : ''],
    ...message.headers.map(([name, value]) => [name.toLowerCase(), value] as const),
  ]);
}
