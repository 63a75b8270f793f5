import { noContent, route, type Controller } from '@strata/web';
import { inject, injectable } from 'inversify';
import { z } from 'zod';
import { SendMoney } from '../application/send-money';
import { WebhookSignatures } from './webhook-signatures';

@injectable()
export class WebhookController implements Controller {
  constructor(
    @inject(WebhookSignatures) private readonly signatures: WebhookSignatures,
    @inject(SendMoney) private readonly sendMoney: SendMoney,
  ) {}

  readonly routes = [
    route({
      method: 'post',
      path: '/webhooks/payment-provider',
      summary: 'Hear that the provider has news of a payment, signed as Standard Webhooks describes',
      access: { verify: (request) => this.signatures.isGenuine(request) },
      // The provider may add fields and types of event, and it sends again whatever we refuse.
      body: z.object({
        reference: z
          .unknown()
          .optional()
          .meta({
            description: 'The id of the payment. An event without one is ignored',
            examples: ['text'],
          }),
      }),
      replies: { 204: noContent },
      handle: async ({ body: { reference } }) => {
        if (typeof reference === 'string') await this.sendMoney.askAgainSoon(reference);
        return { status: 204 };
      },
    }),
  ];
}
