import { launch } from '../src';

const entry = require.resolve('./stand-in');

launch([
  { name: 'sandbox', entry, portOffset: 0, upstreams: {} },
  { name: 'called', entry, portOffset: 1, upstreams: {} },
  { name: 'the-caller', entry, portOffset: 2, upstreams: { UPSTREAM: 'called' } },
]).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
