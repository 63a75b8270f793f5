import { generateKeyPairSync } from 'node:crypto';
import { UpstreamUnavailable } from '@strata/domain';
import { stubServer } from '@strata/kit';
import { errors } from 'jose';
import { issuerKeys } from './issuer-keys';

const MINUTE = 60_000;
const publicKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey.export({ format: 'jwk' });

describe("an issuer's keys", () => {
  const issuer = stubServer('issuer');
  const quiet = { info() {}, warn() {}, error() {} };
  const setOf = (kid: string) => ({ keys: [{ ...publicKey, kid }] });
  afterEach(() => jest.restoreAllMocks());

  it('outlive an outage for the grace period, and no longer', async () => {
    issuer.on('GET', '/jwks').reply(200, setOf('a')).reply(500).reply(500);
    const keyAt = await fetchedOnce();

    await expect(keyAt(69.9, 'a')).resolves.toMatchObject({ type: 'public' });
    await expect(keyAt(70, 'a')).rejects.toThrow(UpstreamUnavailable);
  });

  it('are not asked for at every request during an outage', async () => {
    issuer.on('GET', '/jwks').reply(200, setOf('a')).reply(500).reply(200, setOf('b'));
    const keyAt = await fetchedOnce();
    await keyAt(11, 'a');

    await expect(keyAt(11.4, 'a')).resolves.toMatchObject({ type: 'public' });
    await expect(keyAt(11.5, 'a')).rejects.toThrow(errors.JWKSNoMatchingKey);
  });

  it('do not blame a token for a key that could not be looked up', async () => {
    issuer.on('GET', '/jwks').reply(200, setOf('a')).reply(500);
    const keyAt = await fetchedOnce();

    await expect(keyAt(1, 'new')).rejects.toThrow(UpstreamUnavailable);
  });

  async function fetchedOnce() {
    const start = Date.now();
    const keys = issuerKeys({ jwksUrl: `${issuer.url}/jwks`, keyGraceMs: 60 * MINUTE, logger: quiet });
    const keyAt = async (minutes: number, kid: string) => {
      jest.spyOn(Date, 'now').mockReturnValue(start + minutes * MINUTE);
      return keys({ alg: 'ES256', kid }, { payload: '', signature: '' });
    };
    await keyAt(0, 'a');
    return keyAt;
  }
});
