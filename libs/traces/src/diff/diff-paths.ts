import { basename } from 'node:path';
import { isFolder, readTrace, readTraces } from '../har/files';
import { askKey, type Call, outcomeKey, routeKey, wholeKey } from './call';
import { callsOf, diffCalls, diffTraces, unpaired } from './diff-traces';
import { breakingFirst, type CallDiff, type DiffOptions } from './finding';
import { digest } from './noise';
import { pairUp } from './pairing';

interface Recording {
  readonly name: string;
  readonly calls: readonly Call[];
}

/** Recorded files have generated names, so folders are paired by what each trace requests. */
export function diffPaths(before: string, after: string, options: DiffOptions = {}): CallDiff[] {
  if (!isFolder(before) && !isFolder(after)) return diffTraces(readTrace(before), readTrace(after), options);

  // Several traces may make the same request, so those that also went the same way pair first.
  const { pairs, removed, added } = pairUp(recordingsAt(before, options), recordingsAt(after, options), [
    byEveryCall(wholeKey),
    byEveryCall(outcomeKey),
    byEveryCall((call) => digest(askKey(call), call.exchange.response.status)),
    byFirstCall(outcomeKey),
    byFirstCall((call) => digest(askKey(call), call.exchange.response.status)),
    byFirstCall(askKey),
    byFirstCall(routeKey),
  ]);
  const alone = ({ name, calls }: Recording, change: 'removed' | 'added'): CallDiff => ({
    ...unpaired('trace', change, { item: calls[0], index: 0 }),
    trace: name,
  });

  return breakingFirst([
    ...pairs.flatMap(([{ item: was }, { item: is }]) => {
      const trace = was.name === is.name ? was.name : `${was.name} → ${is.name}`;
      return diffCalls(was.calls, is.calls, options).map((diff) => ({ ...diff, trace }));
    }),
    ...removed.map(({ item }) => alone(item, 'removed')),
    ...added.map(({ item }) => alone(item, 'added')),
  ]);
}

function recordingsAt(path: string, options: DiffOptions): Recording[] {
  return readTraces(path).map((trace) => ({ name: basename(trace.file), calls: callsOf(trace, options) }));
}

function byEveryCall(key: (call: Call) => string): (recording: Recording) => string {
  return ({ calls }) => digest(calls.map(key).join());
}

function byFirstCall(key: (call: Call) => string): (recording: Recording) => string {
  return ({ calls: [first] }) => (first ? key(first) : '');
}
