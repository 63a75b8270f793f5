import { askKey, type Call, outcomeKey, routeKey, wholeKey } from './call';
import { digest } from './noise';
import { type Pairing, pairMore, pairUp } from './pairing';

/** Decides which later call each earlier one has become, from the surest sign to the weakest. */
export function pairCalls(before: readonly Call[], after: readonly Call[]): Pairing<Call> {
  const pairing = pairUp(before, after, [
    wholeKey,
    outcomeKey,
    (call): string => digest(askKey(call), call.request.headersKey, call.exchange.response.status),
    askKey,
    routeKey,
    (call): string => digest(call.method, call.pathKey),
    (call): string => digest(call.pathKey, call.queryKey),
  ]);

  // A call to another path is the same call only if it stands in the same place and has the same bodies.
  const partners = new Map(
    pairing.pairs.flatMap(([{ index, item }, later]) => [
      [item, index],
      [later.item, index],
    ]),
  );
  const places = new Map([...placesOf(before, partners), ...placesOf(after, partners)]);
  return pairMore(pairing, (call) =>
    digest(places.get(call) ?? -1, call.method, call.request.bodyKey, call.response.bodyKey),
  );
}

/** A call's place is the last pair that comes before it. */
function placesOf(calls: readonly Call[], pairNumbers: Map<Call, number>): [Call, number][] {
  let place = -1;
  return calls.map((call) => {
    place = pairNumbers.get(call) ?? place;
    return [call, place];
  });
}
