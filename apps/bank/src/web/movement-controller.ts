import { route, type Controller } from '@strata/web';
import { inject, injectable } from 'inversify';
import { MoveMoney } from '../application/move-money';
import { accountPath, entryOut, movementIn, transferIn, transferOut } from './account-schemas';

@injectable()
export class MovementController implements Controller {
  constructor(@inject(MoveMoney) private readonly moveMoney: MoveMoney) {}

  readonly routes = [
    route({
      method: 'post',
      path: '/accounts/{number}/credits',
      summary: 'Add money to an account',
      params: accountPath,
      body: movementIn,
      replies: { 201: entryOut },
      refusals: { ACCOUNT_NOT_FOUND: 404 },
      idempotency: 'stored-reply',
      handle: async ({ params, body }) => ({
        status: 201,
        body: await this.moveMoney.credit(params.number, body.amount),
      }),
    }),

    route({
      method: 'post',
      path: '/accounts/{number}/debits',
      summary: 'Take money from an account',
      params: accountPath,
      body: movementIn,
      replies: { 201: entryOut },
      refusals: { ACCOUNT_NOT_FOUND: 404, INSUFFICIENT_FUNDS: 422 },
      idempotency: 'stored-reply',
      handle: async ({ params, body }) => ({
        status: 201,
        body: await this.moveMoney.debit(params.number, body.amount),
      }),
    }),

    route({
      method: 'post',
      path: '/transfers',
      summary: 'Move money between two accounts',
      body: transferIn,
      replies: { 201: transferOut },
      refusals: { ACCOUNT_NOT_FOUND: 404, INSUFFICIENT_FUNDS: 422, SAME_ACCOUNT: 422 },
      idempotency: 'stored-reply',
      handle: async ({ body }) => ({ status: 201, body: await this.moveMoney.transfer(body) }),
    }),
  ];
}
