import { onFirstUse } from '@strata/kit/core/on-first-use';
import type { Profile } from '../slices';
import { InMemoryPublisher } from './in-memory-publisher';

export { InMemoryPublisher };

/**
 * Hands a consumer one message, and says what became of it. It leaves out the broker and its retries.
 *
 * @function
 */
export const deliver = onFirstUse(() => (require('./deliver') as typeof import('./deliver')).deliver);

/**
 * Plays the broker between apps: it delivers the unsent events of one app's outbox to the given consumers.
 *
 * @function
 */
export const relayEvents = onFirstUse(
  () => (require('./relay-events') as typeof import('./relay-events')).relayEvents,
);

/** The app as it publishes with a broker, but with none to start: `runJobs()` relays to an `InMemoryPublisher`. */
export const inMemoryBroker: Profile = {
  name: 'in-memory broker',
  settings: { AMQP_URL: 'amqp://unused.invalid' },
  overrides: onFirstUse(
    () => (require('./without-broker') as typeof import('./without-broker')).withoutBroker,
  ),
};
