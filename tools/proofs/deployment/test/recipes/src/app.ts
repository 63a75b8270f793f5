import { defineApp } from '@strata/app';
import { BookingRepository } from './application/booking-repository';
import { Cache } from './application/cache';
import { ExpireBookings } from './application/expire-bookings';
import { LocalCache } from './clients/local-cache';
import { CreateBookings, PostgresBookingRepository } from './persistence/bookings';

export const bookingApp = defineApp({
  name: 'booking',
  controllers: [],
  schema: { entities: [], migrations: [CreateBookings] },
  persistence(bind) {
    bind(BookingRepository).to(PostgresBookingRepository);
  },
  application(bind) {
    bind(ExpireBookings).toSelf();
  },
  jobs: () => [{ job: ExpireBookings, cron: '0 3 * * *', timeZone: 'Europe/Berlin', oneReplica: true }],
  clients(bind) {
    bind(Cache).to(LocalCache);
  },
  readiness: (get) => ({ cache: () => get(Cache).ping() }),
  onStop: (get) => get(Cache).close(),
});
