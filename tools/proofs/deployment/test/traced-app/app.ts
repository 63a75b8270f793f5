import { defineApp, upstream } from '@strata/app';
import { Clock, Ids, Outbox } from '@strata/domain';
import { HttpClient, path } from '@strata/http-client';
import { onMessage, withMessaging, type Consumer } from '@strata/messaging';
import { Database } from '@strata/persistence';
import { route } from '@strata/web';
import { inject, injectable } from 'inversify';
import { z } from 'zod';

class Calendar {
  constructor(private readonly http: HttpClient) {}

  async reserve(): Promise<void> {
    await this.http.call({ method: 'GET', path: path`/slots`, reply: z.object({}) });
  }
}

@injectable()
class BookingController {
  constructor(
    @inject(Calendar) private readonly calendar: Calendar,
    @inject(Outbox) private readonly outbox: Outbox,
    @inject(Ids) private readonly ids: Ids,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  readonly routes = [
    route({
      method: 'post',
      path: '/bookings',
      summary: 'Book a slot',
      access: 'public',
      replies: { 200: z.object({}) },
      handle: async () => {
        await this.calendar.reserve();
        await this.outbox.add({
          id: this.ids.next(),
          type: 'booking.made',
          payload: {},
          occurredAt: this.clock.now(),
          correlationId: 'first',
        });
        return { status: 200, body: {} };
      },
    }),
  ];
}

@injectable()
export class BookingConsumer implements Consumer {
  constructor(@inject(Database) private readonly database: Database) {}

  readonly handlers = [
    onMessage({
      type: 'booking.made',
      body: z.object({}),
      handle: () => this.database.manager.query("SELECT 'consumed'"),
    }),
  ];
}

/** One request of it reaches all that a trace must follow: an upstream, SQL, the outbox and a consumer. */
export const bookingApp = withMessaging(
  defineApp({
    name: 'booking',
    controllers: [BookingController],
    application() {},
    schema: { entities: [], migrations: [] },
    upstreams: [
      upstream({ name: 'calendar', port: Calendar, adapter: Calendar, auth: 'none', timeoutMs: 10_000 }),
    ],
  }),
  {
    publishes: { exchange: 'booking.events' },
    consumes: [{ name: 'booking', exchange: 'booking.events', queue: 'bookings', consumer: BookingConsumer }],
  },
);
