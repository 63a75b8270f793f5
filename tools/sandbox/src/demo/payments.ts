import { randomUUID } from 'node:crypto';
import { json, Router } from 'express';
import { z } from 'zod';
import { parse, Refusal } from '../errors';
import type { PaymentLog } from './payment-log';

const DECLINED_IBAN = 'GB33BUKB20201555555555';
/** Is paid, but the first reply is lost, so that a retry under the same key can be seen and recorded. */
const LOST_REPLY_IBAN = 'NL02ABNA0123456789';

const orderSchema = z.object({
  amount: z.string().regex(/^(?=.*[1-9])\d{1,12}\.\d{2}$/, 'must be above zero, with two decimals'),
  currency: z.literal('EUR'),
  iban: z.string().regex(/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/, 'must be an IBAN in capitals, without spaces'),
  reference: z.string().min(1).max(200),
});

export function paymentRoutes(log: PaymentLog): Router {
  return Router()
    .post('/payments', json(), (request, response) => {
      const order = parse(orderSchema, request.body);
      const key = request.get('Idempotency-Key') || undefined;
      const earlier = log.find(key);
      const attempt =
        earlier ?? log.add({ key, order, transactionId: order.iban === DECLINED_IBAN ? null : randomUUID() });

      // The schema puts the fields in one order, so equal orders give equal text.
      if (JSON.stringify(attempt.order) !== JSON.stringify(order)) {
        throw new Refusal(
          422,
          'IDEMPOTENCY_KEY_REUSED',
          'This Idempotency-Key was used for another payment.',
        );
      }
      if (!attempt.transactionId) throw new Refusal(422, 'PAYMENT_DECLINED', 'The receiving bank declined.');
      if (key && !earlier && order.iban === LOST_REPLY_IBAN) return void request.socket.destroy();
      response.json({ status: 'SUCCESS', transaction_id: attempt.transactionId });
    })
    .get('/payments', (_request, response) => {
      const paid = log.all().filter(({ transactionId }) => transactionId);
      response.json({
        items: paid.map(({ transactionId, order }) => ({ transaction_id: transactionId, ...order })),
      });
    });
}
