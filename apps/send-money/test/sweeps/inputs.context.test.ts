import { fullContext, sweepInputs } from '@strata/testing';
import { sendMoneyApp } from '../../src/app';
import { PaymentRepository } from '../../src/application/payment-repository';
import { aPayment, signed, WEBHOOK_SECRET } from '../support/builders';

describe('the API of send-money', () => {
  // With no threshold in its way, the largest amount reaches its column.
  const settings = { TRANSFER_THRESHOLD: '999999999999.99', PAYMENT_PROVIDER_WEBHOOK_SECRET: WEBHOOK_SECRET };
  const app = fullContext(sendMoneyApp, { settings });

  it('takes all that its schemas allow, and nothing else', async () => {
    await sweepInputs(app, {
      'POST /sendMoney/{source}/{target}/{amount}': { arrange: stubBank },
      'GET /payments/{id}': { arrange: async () => ({ params: { id: await storePayment() } }) },
      'POST /webhooks/payment-provider': {
        arrange: async () => ({ body: { reference: await storePayment() } }),
        sign: (bytes) => signed(bytes.toString(), app.clock.now()),
      },
    });
  });

  function stubBank() {
    app.stub('bank').on('POST', '/transfers').reply(201, { id: 'entry-1' });
  }

  async function storePayment() {
    const payment = aPayment();
    await app.get(PaymentRepository).add(payment);
    return payment.id;
  }
});
