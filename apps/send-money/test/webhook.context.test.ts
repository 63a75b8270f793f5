import { fullContext, whenCalled } from '@strata/testing';
import { sendMoneyApp } from '../src/app';
import { PaymentProvider } from '../src/application/payment-provider';
import { aPayment, IBAN, signed } from './support/builders';
import { outsideOf, settings } from './support/outside';

describe('POST /webhooks/payment-provider', () => {
  const app = fullContext(sendMoneyApp, { settings });
  const { find, store, webhook } = outsideOf(app);
  const payout = aPayment({ state: 'PAYOUT', target: IBAN, dueAt: new Date('2040-01-01T00:00:00Z') });

  it('has the job ask the provider at once, and believes nothing else in the body', async () => {
    await store(payout);

    await webhook(`{ "status": "DECLINED",\n "reference": "${payout.id}" }`).expect(204);
    expect(await find(payout.id)).toEqual({ ...payout, dueAt: app.clock.now() });

    whenCalled(app.mock(PaymentProvider).payOut).thenResolve({ kind: 'done' });
    await app.runJobs();
    expect(await find(payout.id)).toMatchObject({ state: 'COMPLETED' });
  });

  it.each([
    [204, JSON.stringify({ reference: aPayment().id })],
    [204, JSON.stringify({ reference: 'not ours\0' })],
    [422, '[]'],
    [400, '{'],
  ])('answers %i to a signed %s', async (status, body) => {
    await webhook(body).expect(status);
  });

  it.each([{ data: { currency: 'EUR' } }, { reference: null }, { reference: 7 }])(
    'acknowledges an event of another type with %j, and changes nothing',
    async (fields) => {
      await store(payout);

      await webhook(JSON.stringify({ type: 'balance.low', ...fields })).expect(204);

      expect(await find(payout.id)).toEqual(payout);
    },
  );

  it('changes nothing for a wrong signature, whatever token comes with it', async () => {
    await store(payout);
    const body = JSON.stringify({ reference: payout.id });

    await app
      .as('send-money:write')
      .post('/webhooks/payment-provider')
      .set(signed(body, app.clock.now(), 'another key'))
      .send(body)
      .expect(401);

    expect(await find(payout.id)).toEqual(payout);
  });
});
