import { workers } from '../test/worker';
import type { ReadinessCheck } from './readiness';

const start = workers();

it('is ready when its own resource is', async () => {
  expect(await probe(async () => 'PONG')).toEqual({ status: 'UP' });
});

it.each<[string, ReadinessCheck]>([
  ['rejects', () => Promise.reject(new Error('a secret'))],
  ['gives false', async () => false],
  ['never answers', () => new Promise(() => undefined)],
])('is not ready, and names the resource, when its check %s', async (_how, check) => {
  expect(await probe(check)).toMatchObject({
    status: 503,
    detail: 'No answer came from redis. Try again later.',
  });
});

async function probe(redis: ReadinessCheck) {
  const { url } = await start({ readiness: () => ({ redis }) }, { READINESS_TIMEOUT_MS: '20' });
  return (await fetch(`${url}/health/ready`)).json();
}
