import { Money, withCorrelationId } from '@strata/domain';
import { clientSlice } from '@strata/testing';
import { sendMoneyApp } from '../app';
import { Bank } from '../application/bank';

const amount = Money.of('19.9');

describe('HttpBank', () => {
  const slice = clientSlice(sendMoneyApp, Bank);
  const transfers = () => slice.server.on('POST', '/transfers', { headers: { 'Idempotency-Key': 'k' } });
  const transfer = () => slice.client.transfer('1', '2', amount, 'k');

  it('sends a transfer with a token, its key and the correlation id', async () => {
    slice.server
      .on('POST', '/transfers', {
        headers: {
          Authorization: expect.stringMatching(/^Bearer .+/),
          'Idempotency-Key': 'k',
          'X-Correlation-Id': 'trace-1',
        },
        body: { from: '1', to: '2', amount: '19.90' },
      })
      .reply(201, { id: '7' });

    expect(await withCorrelationId('trace-1', transfer)).toEqual({ kind: 'done' });
  });

  it.each(['debit', 'credit'] as const)("sends a %s to the account's path", async (movement) => {
    slice.server
      .on('POST', `/accounts/1/${movement}s`, {
        headers: { 'Idempotency-Key': 'k' },
        body: { amount: '19.90' },
      })
      .reply(201, { id: '7' });

    expect(await slice.client[movement]('1', amount, 'k')).toEqual({ kind: 'done' });
  });

  it.each([
    [404, 'ACCOUNT_NOT_FOUND'],
    [422, 'INSUFFICIENT_FUNDS'],
    [422, 'SAME_ACCOUNT'],
  ])('reads %i %s as a refusal', async (status, code) => {
    transfers().reply(status, { code, detail: 'No.' }, { 'Content-Type': 'application/problem+json' });

    expect(await transfer()).toEqual({ kind: 'refused', refusal: { code, message: 'No.' } });
  });

  it.each([{}, { id: null }, '<h1>Please sign in</h1>'])(
    'does not take a 200 with %j for a booking',
    async (body) => {
      transfers().reply(200, body);

      expect(await transfer()).toMatchObject({ kind: 'unknown' });
    },
  );

  it('repeats a call whose reply was cut short, under the same key', async () => {
    transfers().cutShort(201, { id: '7' }).reply(201, { id: '7' });

    expect(await transfer()).toEqual({ kind: 'done' });
  });

  describe('when the error contract drifts', () => {
    it.each([
      ["a proxy's HTML 404", 404, '<h1>Not Found</h1>'],
      ['renamed error fields', 422, { error: 'INSUFFICIENT_FUNDS', description: 'No.' }],
      ['a 400 in place of a 404', 400, { code: 'ACCOUNT_NOT_FOUND', detail: 'No.' }],
      ['a 422 without its body', 422, undefined],
    ])('asks once, and does not take %s for a refusal', async (_drift, status, body) => {
      transfers().reply(status, body);

      expect(await transfer()).toMatchObject({ kind: 'unknown' });
    });

    it('repeats a bare 500 only under its key, three times in all', async () => {
      transfers().reply(500).times(3);

      expect(await transfer()).toMatchObject({ kind: 'unknown' });
    });

    it('does not repeat a refusal that calls itself retryable', async () => {
      transfers().reply(422, { code: 'INSUFFICIENT_FUNDS', retryable: true }, { 'Retry-After': '0' });

      expect(await transfer()).toMatchObject({ kind: 'refused' });
    });
  });
});

describe('HttpBank with a short deadline', () => {
  const slice = clientSlice(sendMoneyApp, Bank, { settings: { BANK_TIMEOUT_MS: '500' } });

  it('does not know the outcome of a call that hangs', async () => {
    slice.server.on('POST', '/transfers').hang();

    expect(await slice.client.transfer('1', '2', amount, 'k')).toEqual({
      kind: 'unknown',
      reason: 'bank: no reply before the deadline',
    });
  });
});
