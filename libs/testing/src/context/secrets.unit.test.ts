import { z } from 'zod';
import { refuseDefaultSecrets, Secrets } from './secrets';

const VALUE = 'c0rrect/"horse"+é';
const base64 = (text: string) => Buffer.from(text).toString('base64');
const leaks = (settings: Record<string, string>, text: string) =>
  new Secrets(settings).leakIn(text, 'it')?.message;

describe('a secret', () => {
  it.each([
    ['as it is', VALUE],
    ['in JSON', JSON.stringify({ VALUE })],
    ['in JSON in JSON', JSON.stringify({ body: JSON.stringify({ VALUE }) })],
    ['in a URL', `?key=${encodeURIComponent(VALUE)}`],
    ...['a', 'ab', 'abc'].map((user) => [`in the Basic auth of "${user}"`, base64(`${user}:${VALUE}`)]),
    ["in OAuth's Basic auth", base64(`shop:${encodeURIComponent(VALUE)}`)],
  ])('is found %s', (_form, text) => {
    expect(leaks({ CRM_CLIENT_SECRET: VALUE }, text)).toContain('CRM_CLIENT_SECRET is in it');
  });

  it.each(['STRIPE_KEY', 'CRM_API_KEY', 'SMTP_PASSWORD', 'SLACK_TOKEN', 'SECRET_KEY_BASE'])(
    'can be called %s',
    (name) => {
      expect(leaks({ [name]: VALUE }, VALUE)).toContain(name);
    },
  );

  it.each([
    'CRM_TOKEN_URL',
    'AMQP_ROUTING_KEY',
    'JWT_PUBLIC_KEY',
    'API_KEY_HEADER',
    'KEYBOARD',
    'ACCESS_TOKEN_EXPIRES_IN',
    'PASSWORD_RESET_WINDOW',
  ])('is not what %s holds', (name) => {
    expect(leaks({ [name]: VALUE }, VALUE)).toBeUndefined();
  });

  it('can be the password in a URL', () => {
    const AMQP_URL = `amqp://shop:${encodeURIComponent(VALUE)}@broker.invalid`;

    expect(leaks({ AMQP_URL }, VALUE)).toContain('the password in AMQP_URL');
    expect(leaks({ AMQP_URL }, 'amqp://shop@broker.invalid')).toBeUndefined();
  });

  it('that is a common word counts only beside its user', () => {
    const settings = { CRM_CLIENT_SECRET: 'test', AMQP_URL: 'amqp://guest:guest@broker.invalid' };

    expect(leaks(settings, 'A guest took the test')).toBeUndefined();
    expect(leaks(settings, `Cannot reach ${settings.AMQP_URL}`)).toContain('the password in AMQP_URL');
  });
});

describe('a default', () => {
  const check = (shape: z.ZodRawShape) => () =>
    refuseDefaultSecrets({ name: 'shop', settings: z.object(shape) });

  it('is refused for a secret', () => {
    expect(check({ WEBHOOK_SECRET: z.string().default('local') })).toThrow(
      'WEBHOOK_SECRET of shop has a default',
    );
  });

  it('may be empty, or belong to a setting that is only about a secret', () => {
    const about = z.string().default('some text');

    expect(
      check({ API_KEY: z.string().default(''), PASSWORD: z.string(), TOKEN_MODE: about, ROUTING_KEY: about }),
    ).not.toThrow();
  });
});
