import fc from 'fast-check';
import { type Parts, verdicts } from '../../test/builders';

const seeded = { seed: 20240301, numRuns: 100 };

const anyCall: fc.Arbitrary<Parts> = fc.record({
  method: fc.constantFrom('GET', 'POST'),
  url: fc.oneof(fc.constantFrom('/a', '/b'), fc.string()),
  status: fc.constantFrom(0, 200, 404),
  headers: fc.dictionary(fc.string(), fc.string(), { maxKeys: 3 }),
  body: fc.oneof(
    fc.json({ maxDepth: 3 }),
    fc.string({ unit: 'binary' }),
    fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  ),
});

const anyNoise = fc.record({
  id: fc.uuid(),
  time: fc.date({ min: new Date(0), max: new Date('2100-01-01'), noInvalidDate: true }),
  port: fc.integer({ min: 1, max: 65535 }),
  token: fc.base64String({ minLength: 8 }),
  reversed: fc.boolean(),
});

describe('for any trace', () => {
  it('a diff against itself has no finding', () => {
    fc.assert(
      fc.property(fc.array(anyCall), fc.boolean(), (calls, strict) => {
        expect(verdicts(calls, calls, { strict })).toEqual([]);
      }),
      seeded,
    );
  });

  it('noise adds no finding', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.jsonValue({ maxDepth: 2 }), anyNoise, anyNoise)), (calls) => {
        const before = calls.map(([data, noise]) => noisyCall(data, noise));
        const after = calls.map(([data, , noise]) => noisyCall(data, noise));

        expect(verdicts(before, after)).toEqual([]);
      }),
      seeded,
    );
  });

  it('each removed call is one finding, also among many calls to one URL', () => {
    const polls = fc.array(fc.record({ state: fc.nat(2), isKept: fc.boolean() }), {
      maxLength: 40,
      size: 'max',
    });
    const poll = ({ state }: { state: number }) => ({ url: '/poll', body: `{"state":${state}}` });

    fc.assert(
      fc.property(polls, (all) => {
        const kept = all.filter(({ isKept }) => isKept);

        expect(verdicts(all.map(poll), kept.map(poll), { strict: true })).toEqual(
          Array(all.length - kept.length).fill('breaking: call to GET /poll removed'),
        );
      }),
      seeded,
    );
  });
});

function noisyCall(data: unknown, noise: typeof anyNoise extends fc.Arbitrary<infer T> ? T : never): Parts {
  const { id, time, port, token, reversed } = noise;
  const ordered = <T>(items: T[]) => (reversed ? items.toReversed() : items);
  const body = Object.fromEntries(ordered(Object.entries({ data, detail: `See ${id}.`, at: time })));
  return {
    url: `http://host-${port}:${port}/things/${id}?${ordered(['a=1', `since=${time.toISOString()}`]).join('&')}`,
    sends: { [reversed ? 'authorization' : 'Authorization']: `Bearer ${token}` },
    headers: { Date: time.toUTCString(), 'Last-Modified': time.toUTCString(), ETag: token },
    body: JSON.stringify(body, null, reversed ? 2 : 0),
  };
}
