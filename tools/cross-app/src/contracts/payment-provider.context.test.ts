import { randomUUID } from 'node:crypto';
import { sendMoneyApp } from '@apps/send-money/src/app';
import { PaymentProvider } from '@apps/send-money/src/application/payment-provider';
import { Money } from '@strata/domain';
import { clientSlice } from '@strata/testing';
import { sandboxOrDeployed } from '../../test/other-sides';

describe('the real payment provider', () => {
  const slice = clientSlice(sendMoneyApp, PaymentProvider, {
    settings: sandboxOrDeployed('PAYMENT_PROVIDER'),
  });
  const payout = { iban: 'DE89370400440532013000', amount: Money.of('0.01'), reference: 'contract test' };

  it('pays, and ties the key to that payout', async () => {
    const key = randomUUID();

    expect(await slice.client.payOut(payout, key)).toEqual({ kind: 'done' });
    expect(await slice.client.payOut(payout, key)).toEqual({ kind: 'done' });
    expect(await slice.client.payOut({ ...payout, amount: Money.of('0.02') }, key)).toMatchObject({
      reason: expect.stringContaining('IDEMPOTENCY_KEY_REUSED'),
    });
  });

  it('declines in a way that the adapter understands', async () => {
    const result = await slice.client.payOut({ ...payout, iban: 'GB33BUKB20201555555555' }, randomUUID());

    expect(result).toMatchObject({ kind: 'refused', refusal: { code: 'PAYMENT_DECLINED' } });
  });
});
