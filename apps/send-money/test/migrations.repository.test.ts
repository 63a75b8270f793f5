import { repositorySlice } from '@strata/testing';
import { aPayment } from './support/builders';
import { sendMoneyApp } from '../src/app';
import { PaymentRepository } from '../src/application/payment-repository';
import { CreatePayments } from '../src/persistence/migrations/create-payments';

describe('the migrations of send-money', () => {
  const slice = repositorySlice(sendMoneyApp);

  it('match the mappings and can be undone', async () => {
    expect(await slice.schemaDrift()).toEqual([]);
    expect(await slice.leftAfterMigratingDown()).toEqual([]);
  });

  it('run on a database with rows, and beside the version before', async () => {
    expect(await slice.migrationsThatFailOnRows()).toEqual([]);
    expect(await slice.unsafeMigrations()).toEqual([]);
  });

  it('are as they shipped', async () => {
    expect(await slice.changedMigrations()).toEqual([]);
  });
});

describe('after the migrations, the repository', () => {
  const slice = repositorySlice(sendMoneyApp);

  it('claims what the first version left pending, however long ago and however often it was tried', async () => {
    const [id, longAgo] = [aPayment().id, new Date('2001-02-03T04:05:06.789Z')];
    await slice.storeAsOf(
      CreatePayments,
      `INSERT INTO payments (id, source, target, amount, state, retries, due_at, created_at, correlation_id)
       VALUES ('${id}', '1', '2', 999999999999.99, 'REFUND', 100000, '${longAgo.toISOString()}', '${longAgo.toISOString()}', repeat('c', 200))`,
    );

    expect(
      await slice
        .get(PaymentRepository)
        .claimDue(new Date('2031-03-01T12:00Z'), new Date('2031-03-01T12:01Z')),
    ).toEqual([
      aPayment({
        id,
        source: '1',
        target: '2',
        amount: '999999999999.99',
        state: 'REFUND',
        retries: 100_000,
        dueAt: new Date('2031-03-01T12:01Z'),
        createdAt: longAgo,
        correlationId: 'c'.repeat(200),
      }),
    ]);
  });
});
