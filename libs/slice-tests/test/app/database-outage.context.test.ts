import { fullContext, relayTo, testDatabase } from '@strata/testing';
import { echoApp } from '../../../app/test/echo-app';

describe('an app whose database goes away', () => {
  const database = testDatabase('outage', { migrate: async () => undefined });
  const cable = relayTo(() => database.url);
  const app = fullContext(echoApp, {
    settings: () => ({ DATABASE_URL: cable.url, DATABASE_TIMEOUT_MS: '1000' }),
  });

  it.each(['cut', 'freeze'] as const)(
    'answers 503 after a %s, stays live, and recovers with no restart',
    async (outage) => {
      cable[outage]();

      // The first request finds a pooled connection dead, and the second cannot make a new one.
      await ready()
        .expect(503, /"code":"DATABASE_UNAVAILABLE".*"retryable":true/)
        .expect('Retry-After', '1');
      await ready().expect(503);
      await app.anonymous().get('/health/live').expect(200);

      cable.restore();
      await ready().expect(200);
    },
  );

  function ready() {
    return app.anonymous().get('/health/ready');
  }
});
