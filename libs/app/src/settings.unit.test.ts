import { echoApp } from '../test/echo-app';
import { commonSettings } from './settings';
import { wire } from './wire';

describe('settings', () => {
  it('are all named in one message, without their values', () => {
    const environment = {
      PORT: '80a',
      DATABASE_URL: 'mysql://user:hunter2@db',
      JWT_ISSUER: '',
      JWT_AUDIENCE: 'strata',
      JWKS_URL: 'https://issuer.invalid/jwks',
      LOG_LEVEL: 'loud',
      DICTIONARY_URL: 'dictionary:3000',
      DICTIONARY_TOKEN_URL: 'https://issuer.invalid/token',
      DICTIONARY_CLIENT_ID: 'echo',
      DICTIONARY_ATTEMPTS: '0',
    };

    expect(() => wire(echoApp, environment)).toThrow(
      new Error(
        [
          'These settings are not usable:',
          '  PORT must be a whole number from 0 to 65535',
          '  DATABASE_URL must be a URL that starts with postgres:// or postgresql://',
          '  JWT_ISSUER is not set',
          '  LOG_LEVEL must be info, warn, error or silent',
          '  DICTIONARY_URL must be a URL that starts with https:// or http://',
          '  DICTIONARY_ATTEMPTS must be a whole number from 1 to 10',
          '  DICTIONARY_CLIENT_SECRET is not set',
        ].join('\n'),
      ),
    );
  });

  it.each([
    '*',
    'https://*.example',
    'shop.example',
    'https://shop.example/',
    'https://Shop.example',
    'https://a.example:443',
    'null',
  ])('refuse the origin %s, which no browser would send', (origin) => {
    expect(commonSettings.shape.CORS_ORIGINS.safeParse(`http://localhost:5173,${origin}`).success).toBe(
      false,
    );
  });
});
