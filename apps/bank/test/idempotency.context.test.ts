import { fullContext, whenCalled } from '@strata/testing';
import { bankApp } from '../src/app';
import { Ledger } from '../src/application/ledger';
import { tellerAt } from './support/teller';

describe('Idempotency-Key', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  beforeEach(async () => {
    await teller.open('1', '100');
    await teller.open('2');
  });

  it('repeats a refusal, even when the request would succeed by now', async () => {
    await debit('150').expect(422, /INSUFFICIENT_FUNDS/);
    await teller.credit('1', '100').expect(201);

    await debit('150').expect(422, /INSUFFICIENT_FUNDS/);

    expect(await teller.balance('1')).toBe('200.00');
  });

  it('refuses the key for another request, but not for another spelling of the amount', async () => {
    await debit('10').expect(201);

    await debit('10.00').expect(201);
    await debit('11').expect(422, /IDEMPOTENCY_KEY_REUSED/);
    await teller
      .credit('1', '10')
      .set('Idempotency-Key', 'k')
      .expect(422, /IDEMPOTENCY_KEY_REUSED/);

    expect(await teller.balance('1')).toBe('90.00');
  });

  it("keeps each caller's keys apart", async () => {
    await debit('10').expect(201);

    const other = app.withClaims({ sub: 'another-service', scope: 'bank:write' });
    await other.post('/accounts/1/debits').set('Idempotency-Key', 'k').send({ amount: '10' }).expect(201);

    expect(await teller.balance('1')).toBe('80.00');
  });

  it('can be used again after a 500', async () => {
    whenCalled(app.spy(Ledger).append).thenReject(new Error('The disk is full')).thenCallThrough();

    await debit('10').expect(500);
    await debit('10').expect(201);

    expect(await teller.balance('1')).toBe('90.00');
  });

  const entry = { id: '7', amount: '10.00', bookedAt: '2030-01-15T09:30:00.000Z' };
  const transfer = { id: '7', from: '1', to: '2', amount: '10.00' };

  // Databases hold these fingerprints. A change to a route's path or schema must not change them.
  it.each([
    [
      'credit',
      () => teller.credit('1', '10'),
      entry,
      'f0df9e36c69ad2e498fbfdf5e93c9a0485d0b00bdab3a5d986538413073f2061',
    ],
    [
      'debit',
      () => teller.debit('1', '150'),
      entry,
      'ab18b4f76e5ed2603c09e5c647f4e0ea7ee4cdb101603c0f181bd11329689281',
    ],
    [
      'transfer',
      () => teller.transfer('1', '2', '10'),
      transfer,
      '07e510919131c38bcda6ff22f7d489e0e6647f3c827f831870ead731b770369e',
    ],
  ])(
    'answers a %s that is repeated after a deployment with its stored reply',
    async (_movement, send, json, fingerprint) => {
      await app.sql(
        "INSERT INTO idempotency_keys (caller, key, fingerprint, outcome, created_at) VALUES ('test', 'k', $1, $2, now())",
        [fingerprint, { result: { status: 201, json } }],
      );

      await send().set('Idempotency-Key', 'k').expect(201, json);

      expect(await teller.balance('1')).toBe('100.00');
    },
  );

  function debit(amount: string) {
    return teller.debit('1', amount).set('Idempotency-Key', 'k');
  }
});
