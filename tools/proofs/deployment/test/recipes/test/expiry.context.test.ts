import { fullContext } from '@strata/testing';
import { bookingApp } from '../src/app';

const app = fullContext(bookingApp);

it('removes a booking that was not paid in time', async () => {
  await app.sql(`INSERT INTO bookings (id, pay_by) VALUES (gen_random_uuid(), '2000-01-01')`);

  await app.runJobs();

  expect(await app.sql('SELECT id FROM bookings')).toEqual([]);
});
