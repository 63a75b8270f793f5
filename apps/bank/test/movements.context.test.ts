import { fullContext, whenCalled } from '@strata/testing';
import { bankApp } from '../src/app';
import { Ledger } from '../src/application/ledger';
import { tellerAt } from './support/teller';

describe('moving money', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  it.each([
    ['100', '50', '150.00'],
    ['200', '300', '500.00'],
    ['0.10', '0.20', '0.30'],
  ])('adds credits of %s and %s up to %s', async (first, second, balance) => {
    await teller.open('1');

    await teller.credit('1', first).expect(201);
    await teller.credit('1', second).expect(201);

    expect(await teller.balance('1')).toBe(balance);
  });

  it('keeps the first transfer whole and leaves nothing of the second when its last write fails', async () => {
    await teller.open('1', '100');
    await teller.open('2');
    whenCalled(app.spy(Ledger).append).thenCallThrough().times(3).thenReject(new Error('The disk is full'));

    await teller.transfer('1', '2', '10').expect(201);
    const failed = await teller.transfer('1', '2', '20').expect(500);

    expect(await teller.balance('1')).toBe('90.00');
    expect(await teller.entries('2')).toEqual(['10.00']);
    expect(failed.text).not.toContain('disk');
    expect(app.logs).toContainEqual(
      expect.objectContaining({
        correlationId: failed.body.correlationId,
        err: expect.objectContaining({ message: 'The disk is full' }),
      }),
    );
  });

  // A sweep takes turns between statements. Here they really overlap.
  it('lets through only as many debits at once as the balance covers', async () => {
    await teller.open('1', '50');

    const replies = await Promise.all(Array.from({ length: 10 }, () => teller.debit('1', '10')));

    expect(replies.map(({ status }) => status).sort()).toEqual([
      201, 201, 201, 201, 201, 422, 422, 422, 422, 422,
    ]);
    expect(await teller.balance('1')).toBe('0.00');
  });
});
