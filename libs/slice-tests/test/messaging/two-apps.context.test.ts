import { defineApp } from '@strata/app';
import { Clock, Ids, Outbox } from '@strata/domain';
import { onMessage, withMessaging, type Consumer } from '@strata/messaging';
import { fullContext, relayEvents } from '@strata/testing';
import { injectable } from 'inversify';
import { z } from 'zod';

let received: unknown[];

@injectable()
class BookingConsumer implements Consumer {
  readonly handlers = [
    onMessage({
      type: 'booking.made',
      body: z.object({ room: z.string() }),
      handle: async ({ body }) => received.push(body),
    }),
  ];
}

const emptyApp = (name: string) =>
  defineApp({ name, controllers: [], application() {}, schema: { entities: [], migrations: [] } });
const bookingApp = withMessaging(emptyApp('booking'), { publishes: { exchange: 'booking.events' } });
const notifierApp = withMessaging(emptyApp('notifier'), {
  consumes: [{ name: 'booking', exchange: 'booking.events', consumer: BookingConsumer }],
});

const booking = fullContext(bookingApp);
const notifier = fullContext(notifierApp);

beforeEach(() => void (received = []));

it('hands each event to the consumer of another app, once', async () => {
  await store('booking.made', { room: 'Blue' });

  expect(await relayEvents(booking, [notifier, BookingConsumer])).toEqual(['handled']);
  expect(await relayEvents(booking, [notifier, BookingConsumer])).toEqual([]);
  expect(received).toEqual([{ room: 'Blue' }]);
});

it('shows that two apps disagree on a payload, and drops a type that nobody handles', async () => {
  await store('booking.cancelled', { room: 'Blue' });
  await store('booking.made', { roomName: 'Blue' });

  expect(await relayEvents(booking, [notifier, BookingConsumer])).toEqual(['rejected']);
});

function store(type: string, payload: object) {
  const [id, occurredAt] = [booking.get(Ids).next(), booking.get(Clock).now()];
  return booking.get(Outbox).add({ id, type, payload, occurredAt, correlationId: null });
}
