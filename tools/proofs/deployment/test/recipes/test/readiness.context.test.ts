import { fullContext, when } from '@strata/testing';
import { bookingApp } from '../src/app';
import { Cache } from '../src/application/cache';

const app = fullContext(bookingApp);

it('is not ready while the cache is away', async () => {
  const cache = app.mock(Cache);
  when(() => cache.ping()).thenReject(new Error('Connection refused'));

  const { status } = await app.anonymous().get('/health/ready');

  expect(status).toBe(503);
});
