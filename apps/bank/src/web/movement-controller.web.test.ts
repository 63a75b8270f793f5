import { DomainError, Money } from '@strata/domain';
import { webSlice, when, whenCalled } from '@strata/testing';
import { refusedExamples } from '@strata/web';
import { anEntry } from '../../test/support/builders';
import { bankApp } from '../app';
import { MoveMoney } from '../application/move-money';
import { MovementController } from './movement-controller';

describe('MovementController', () => {
  const web = webSlice(bankApp, MovementController);

  it.each([
    ['credits', 'credit'],
    ['debits', 'debit'],
  ] as const)('POST /accounts/{number}/%s books a %s', async (path, movement) => {
    const moveMoney = web.mock(MoveMoney);
    when(() => moveMoney[movement]('1', Money.of('19.90'))).thenResolve(anEntry({ id: '7' }));

    const reply = await post(`/accounts/1/${path}`, { amount: 19.9 }).expect(201);

    expect(Object.keys(reply.body)).toEqual(['id', 'amount', 'bookedAt']);
  });

  it.each([0, '-5', '1.005', '1000000000000', null])('refuses a debit of %j', async (amount) => {
    const reply = await post('/accounts/1/debits', { amount }).expect(422);

    expect(reply.body.violations).toMatchObject([{ field: 'amount' }]);
  });

  describe('POST /transfers', () => {
    it('answers the transfer', async () => {
      const moveMoney = web.mock(MoveMoney);
      const order = { from: '1', to: '2', amount: Money.of('500') };
      when(() => moveMoney.transfer(order)).thenResolve({ id: '7', ...order });

      await post('/transfers', { from: '1', to: '2', amount: '500' }).expect(201, {
        id: '7',
        from: '1',
        to: '2',
        amount: '500.00',
      });
    });

    it.each([
      ['ACCOUNT_NOT_FOUND', 404],
      ['INSUFFICIENT_FUNDS', 422],
      ['SAME_ACCOUNT', 422],
    ])('answers %s with %i', async (code, status) => {
      whenCalled(web.mock(MoveMoney).transfer).thenReject(new DomainError(code, 'Refused.'));

      const reply = await post('/transfers', { from: '1', to: '2', amount: '500' }).expect(status);

      expect(reply.body.code).toBe(code);
    });

    it('needs the write scope of this app', async () => {
      await web
        .as('bank:read', 'book:write')
        .post('/transfers')
        .send({ from: '1', to: '2', amount: '1' })
        .expect(403);
    });
  });

  it('has examples that it accepts', () => {
    expect(refusedExamples(web.get(MovementController).routes)).toEqual([]);
  });

  function post(path: string, body: object) {
    return web.as('bank:write').post(path).send(body);
  }
});
