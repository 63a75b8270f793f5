import { fullContext } from '@strata/testing';
import { sendMoneyApp } from '../src/app';

describe('with TRANSFER_THRESHOLD set', () => {
  const app = fullContext(sendMoneyApp, { settings: { TRANSFER_THRESHOLD: '99.50' } });

  it('refuses what is above it, and keeps the key for that refusal', async () => {
    const send = (amount: string) =>
      app.as('send-money:write').post(`/sendMoney/1/2/${amount}`).set('Idempotency-Key', 'k');

    await send('99.51').expect(422, /above the threshold of 99.50/);
    await send('5').expect(422, /IDEMPOTENCY_KEY_REUSED/);
  });
});
