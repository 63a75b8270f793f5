import { TestClock } from '@strata/testing';
import { signed, WEBHOOK_SECRET } from '../../test/support/builders';
import { webhookSecret, WebhookSignatures } from './webhook-signatures';

describe('WebhookSignatures', () => {
  const clock = new TestClock();
  const body = '{ "reference": "é" }';
  const right = signed(body, clock.now());
  const byAnother = signed(body, clock.now(), 'another key');
  const secondsFromNow = (seconds: number) => new Date(clock.now().getTime() + seconds * 1000);

  it.each([
    [-301, false],
    [-300, true],
    [300, true],
    [301, false],
  ])('takes a request signed %i seconds from now: %s', (seconds, isTaken) => {
    expect(isGenuine(signed(body, secondsFromNow(seconds)))).toBe(isTaken);
  });

  it('takes the right signature among others', () => {
    const several = `v2,short ${byAnother['webhook-signature']} ${right['webhook-signature']}`;

    expect(isGenuine({ ...right, 'webhook-signature': several })).toBe(true);
  });

  it.each([
    ['webhook-signature', byAnother['webhook-signature']],
    ['webhook-signature', signed('{"reference":"é"}', clock.now())['webhook-signature']],
    ['webhook-signature', right['webhook-signature'].replace('v1,', 'v0,')],
    ['webhook-signature', right['webhook-signature'].slice(0, -4)],
    ['webhook-signature', 'é'.repeat(right['webhook-signature'].length)],
    ['webhook-signature', undefined],
    ['webhook-id', 'msg-2'],
    ['webhook-id', undefined],
    ['webhook-timestamp', String(Number(right['webhook-timestamp']) + 1)],
    ['webhook-timestamp', `${right['webhook-timestamp']}.5`],
    ['webhook-timestamp', 'now'],
    ['webhook-timestamp', undefined],
  ])('refuses a %s of %s', (name, value) => {
    expect(isGenuine({ ...right, [name]: value })).toBe(false);
  });

  it.each(['', 'undefined'])('takes nothing without a secret, not even the key "%s"', (key) => {
    const request = { headers: signed(body, clock.now(), key), bytes: Buffer.from(body) };

    expect(new WebhookSignatures(undefined, clock).isGenuine(request)).toBe(false);
  });

  it.each(['a2V5', 'whsec_', 'whsec_not base64', 'whsec_a'])('has a setting that refuses "%s"', (secret) => {
    expect(() => webhookSecret.parse(secret)).toThrow('and then the key in base64');
  });

  function isGenuine(headers: Record<string, string>) {
    return new WebhookSignatures(WEBHOOK_SECRET, clock).isGenuine({ headers, bytes: Buffer.from(body) });
  }
});
