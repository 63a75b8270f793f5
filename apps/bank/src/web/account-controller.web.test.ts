import { DomainError, Money } from '@strata/domain';
import { anything, containing, webSlice, when, whenCalled } from '@strata/testing';
import { refusedExamples } from '@strata/web';
import { anAccount, anEntry } from '../../test/support/builders';
import { bankApp } from '../app';
import { AccountService } from '../application/account-service';
import { AccountController } from './account-controller';

describe('AccountController', () => {
  const web = webSlice(bankApp, AccountController);

  describe('POST /accounts', () => {
    it('answers amounts as strings and the time in UTC', async () => {
      whenCalled(web.mock(AccountService).open).thenAnswer(async (details) => ({
        ...details,
        balance: Money.ZERO,
        openedAt: new Date('2031-03-01T12:00:00+02:00'),
      }));

      await open({ number: '1', owner: 'Bakery', overdraftLimit: 19.9 })
        .expect('Location', '/accounts/1')
        .expect(201, {
          number: '1',
          owner: 'Bakery',
          holder: null,
          balance: '0.00',
          overdraftLimit: '19.90',
          openedAt: '2031-03-01T10:00:00.000Z',
        });
    });

    it.each([undefined, 0, '0.00'])('takes an overdraft limit of %j as zero', async (overdraftLimit) => {
      const accounts = web.mock(AccountService);
      when(() => accounts.open(containing({ overdraftLimit: Money.ZERO }))).thenResolve(anAccount());

      await open({ number: '1', owner: 'Bakery', overdraftLimit }).expect(201);
    });

    it('takes a holder exactly as it is sent', async () => {
      const holder = ' auth0|Zoe\u0308 ';
      const accounts = web.mock(AccountService);
      when(() => accounts.open(containing({ holder }))).thenResolve(anAccount());

      await open({ number: '1', owner: 'Bakery', holder }).expect(201);
    });

    it('names every bad field at once', async () => {
      const reply = await open({ number: 'DE89370400440532013000', overdraftLimit: -1, balance: 5 }).expect(
        422,
      );

      expect(reply.body.violations).toEqual([
        { field: 'number', reason: expect.stringContaining('not shaped like an IBAN') },
        { field: 'owner', reason: 'is required' },
        { field: 'overdraftLimit', reason: 'must not be negative' },
        { field: 'balance', reason: 'is not a known field' },
      ]);
    });

    it('answers 409 for a number that is taken', async () => {
      whenCalled(web.mock(AccountService).open).thenReject(new DomainError('ACCOUNT_EXISTS', 'Taken.'));

      await open({ number: '1', owner: 'Bakery' }).expect(409, /ACCOUNT_EXISTS/);
    });
  });

  it('GET /accounts asks for 50 by default', async () => {
    const accounts = web.mock(AccountService);
    when(() => accounts.list({ limit: 50 }, anything())).thenResolve({ items: [], next: null });

    await web.as('bank:read').get('/accounts').expect(200, { items: [], next: null });
  });

  it('GET /accounts/{number} answers 404 for an unknown account', async () => {
    const accounts = web.mock(AccountService);
    when(() => accounts.get('9', anything())).thenReject(
      new DomainError('ACCOUNT_NOT_FOUND', 'No such account.'),
    );

    await web
      .as('bank:read')
      .get('/accounts/9')
      .expect(404, /ACCOUNT_NOT_FOUND/);
  });

  it('GET /accounts/{number}/entries answers a debit as a negative amount', async () => {
    const accounts = web.mock(AccountService);
    const debit = anEntry({ id: '7', amount: '-5', bookedAt: new Date('2031-03-01T10:00:00Z') });
    when(() => accounts.entries('1', { limit: 1, after: '3' }, anything())).thenResolve({
      items: [debit],
      next: '4',
    });

    await web
      .as('bank:read')
      .get('/accounts/1/entries?limit=1&after=3')
      .expect(200, {
        items: [{ id: '7', amount: '-5.00', bookedAt: '2031-03-01T10:00:00.000Z' }],
        next: '4',
      });
  });

  it.each(['balance', 'holder', 'number'])(
    'PATCH /accounts/{number} refuses to change the %s',
    async (field) => {
      const reply = await web
        .as('bank:admin')
        .patch('/accounts/1')
        .set('If-Match', '*')
        .send({ [field]: '2' })
        .expect(422);

      expect(reply.body.violations).toEqual([{ field, reason: 'is not a known field' }]);
    },
  );

  it('has examples that it accepts', () => {
    expect(refusedExamples(web.get(AccountController).routes)).toEqual([]);
  });

  function open(body: object) {
    return web.as('bank:write').post('/accounts').send(body);
  }
});
