import { fullContext } from '@strata/testing';
import { bankApp } from '../src/app';
import { tellerAt } from './support/teller';

describe('amending an account', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);
  const read = () => app.as('bank:read').get('/accounts/1');
  let etag: string;

  beforeEach(async () => {
    await teller.open('1');
    await teller.amend('1', { overdraftLimit: '50' }, '*').expect(200);
    etag = await teller.etag('1');
  });

  it.each([
    [{ owner: ' Florist ' }, { owner: 'Florist', overdraftLimit: '50.00' }],
    [{ overdraftLimit: 0 }, { owner: 'Bakery', overdraftLimit: '0.00' }],
    [{}, { owner: 'Bakery', overdraftLimit: '50.00' }],
  ])('with %j answers the account and the ETag that a GET then gives', async (changes, terms) => {
    const reply = await teller.amend('1', changes, etag).expect(200);

    expect(reply.body).toMatchObject(terms);
    await read().expect('ETag', reply.get('ETag')!).expect(200, reply.body);
  });

  it.each([
    ['owner', () => teller.amend('1', { owner: 'Florist' }, etag).expect(200)],
    ['limit', () => teller.amend('1', { overdraftLimit: '1' }, etag).expect(200)],
    ['balance', () => teller.credit('1', '0.01').expect(201)],
  ])('takes an ETag for stale once the %s has changed', async (_field, change) => {
    await read().set('If-None-Match', etag).expect(304);
    await change();

    await teller.amend('1', { owner: 'Butcher' }, etag).expect(412, /PRECONDITION_FAILED/);

    const { body } = await read().set('If-None-Match', etag).expect(200);
    expect(body.owner).not.toBe('Butcher');
  });

  it('needs If-Match, and an account that exists', async () => {
    await app
      .as('bank:admin')
      .patch('/accounts/1')
      .send({ owner: 'Florist' })
      .expect(428, /PRECONDITION_REQUIRED/);
    await teller.amend('9', { owner: 'Florist' }, '*').expect(404, /ACCOUNT_NOT_FOUND/);

    expect(await teller.etag('1')).toBe(etag);
  });

  it('changes nothing when the balance exceeds the new limit', async () => {
    await teller.debit('1', '20').expect(201);

    await teller
      .amend('1', { owner: 'Florist', overdraftLimit: '19.99' }, '*')
      .expect(422, /INSUFFICIENT_FUNDS/);

    expect((await read()).body).toMatchObject({ owner: 'Bakery', overdraftLimit: '50.00' });
  });
});
