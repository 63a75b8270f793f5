import { stubServer } from '@strata/kit';
import { scopesOfApps } from './scopes';

describe('the scopes that the sandbox grants', () => {
  const bank = stubServer('bank');
  const document = () => bank.on('GET', '/openapi.json');

  it('follow what the routes of each app name, and stay while the app is away', async () => {
    document().reply(200, naming('bank:read')).reply(200, naming('bank:read', 'bank:own')).reset();
    const apps = [{ name: 'bank', url: bank.url }];
    const scopes = scopesOfApps(apps, apps, 20_000);

    expect(await scopes()).toEqual(['bank:read', 'bank:write']);
    expect(await scopes()).toEqual(['bank:read', 'bank:write', 'bank:own']);
    expect(await scopes()).toEqual(['bank:read', 'bank:write', 'bank:own']);
  });

  it('do not wait for an app that is paused', async () => {
    const fetched = jest.spyOn(globalThis, 'fetch').mockReturnValue(new Promise(() => undefined));
    const apps = [{ name: 'bank', url: bank.url }];

    const scopes = await scopesOfApps(apps, apps, 1)().finally(() => fetched.mockRestore());

    expect(scopes).toEqual(['bank:read', 'bank:write']);
  });

  function naming(...scopes: string[]) {
    return { paths: { '/accounts': { get: { security: scopes.map((scope) => ({ bearer: [scope] })) } } } };
  }
});
