import type { Token } from '@strata/app';
import { Clock, Logger, Outbox, Transactions } from '@strata/domain';
import { misuse } from '@strata/kit/core/misuse';
import { RelayEvents, type Consumer, type Receipt } from '@strata/messaging';
import type { FullContext } from '../slices';
import { deliver } from './deliver';
import { InMemoryPublisher } from './in-memory-publisher';

/**
 * Plays the broker between apps. It takes the unsent events from one app's outbox, and delivers each to every
 * given consumer that handles its type. It gives the outcome of each delivery, in order. As with a broker, an event
 * that nobody handles is dropped. It leaves out the exchanges, so it cannot see that their names differ.
 */
export async function relayEvents(
  from: FullContext,
  ...receivers: readonly (readonly [app: FullContext, consumer: Token<Consumer>])[]
): Promise<Receipt['outcome'][]> {
  if (receivers.length === 0) {
    throw misuse(
      'relayEvents() has nobody to deliver to.',
      'it got only the sender.',
      'add [app, Consumer] for each receiver.',
    );
  }
  const broker = new InMemoryPublisher();
  const relay = new RelayEvents(
    from.get(Outbox),
    broker,
    from.get(Transactions),
    from.get(Clock),
    from.get(Logger),
  );
  await relay.run(new AbortController().signal);

  const outcomes: Receipt['outcome'][] = [];
  for (const { id, type, payload, correlationId, traceContext } of broker.published) {
    const ids = { id, correlationId: correlationId ?? undefined, headers: traceContext };
    for (const [app, consumer] of receivers) {
      if (!app.get(consumer).handlers.some((handler) => handler.type === type)) continue;
      outcomes.push(await deliver(app, consumer, type, payload, ids));
    }
  }
  return outcomes;
}
