import { randomBytes, randomUUID } from 'node:crypto';
import { sendMoneyApp } from '@apps/send-money/src/app';
import { Bank } from '@apps/send-money/src/application/bank';
import { upstream } from '@strata/app';
import { Money } from '@strata/domain';
import { path, toError, type HttpClient } from '@strata/http-client';
import { clientSlice } from '@strata/testing';
import { z } from 'zod';
import { bankOrDeployed } from '../../test/other-sides';

/** What the contract needs of the bank and send-money does not. It uses the same settings as the adapter. */
class BackOffice {
  constructor(private readonly http: HttpClient) {}

  async openAccount() {
    const body = { number: `contract-${randomBytes(8).toString('hex')}`, owner: 'Contract test' };
    const outcome = await this.http.call({ method: 'POST', path: '/accounts', body, reply: z.object({}) });
    if (outcome.kind !== 'answered') throw toError(outcome);
    return body.number;
  }

  async balanceOf(number: string) {
    const outcome = await this.http.call({
      method: 'GET',
      path: path`/accounts/${number}`,
      reply: z.object({ balance: z.string() }),
    });
    return outcome.kind === 'answered' ? outcome.value.balance : outcome;
  }
}

const backOfficeApp = {
  ...sendMoneyApp,
  upstreams: [upstream({ name: 'bank', port: BackOffice, adapter: BackOffice, timeoutMs: 10_000 })],
};

describe('the real bank', () => {
  const settings = bankOrDeployed();
  const slice = clientSlice(sendMoneyApp, Bank, { settings });
  const office = clientSlice(backOfficeApp, BackOffice, { settings });
  const ten = Money.of('10');
  const done = { kind: 'done' };
  let one: string;
  let other: string;

  beforeEach(async () => {
    [one, other] = [await office.client.openAccount(), await office.client.openAccount()];
  });

  it('credits, transfers and debits, each once under its key', async () => {
    const key = randomUUID();
    const twice = async (call: () => Promise<unknown>) =>
      expect([await call(), await call()]).toEqual([done, done]);

    await twice(() => slice.client.credit(one, Money.of('30'), `${key}:credit`));
    await twice(() => slice.client.transfer(one, other, ten, `${key}:transfer`));
    await twice(() => slice.client.debit(one, Money.of('0.01'), `${key}:debit`));

    expect([await office.client.balanceOf(one), await office.client.balanceOf(other)]).toEqual([
      '19.99',
      '10.00',
    ]);
  });

  it.each([
    ['INSUFFICIENT_FUNDS', () => slice.client.transfer(one, other, ten, randomUUID())],
    ['INSUFFICIENT_FUNDS', () => slice.client.debit(one, ten, randomUUID())],
    ['ACCOUNT_NOT_FOUND', () => slice.client.transfer(one, `${other}-gone`, ten, randomUUID())],
    ['ACCOUNT_NOT_FOUND', () => slice.client.debit(`${one}-gone`, ten, randomUUID())],
    ['SAME_ACCOUNT', () => slice.client.transfer(one, one, ten, randomUUID())],
  ])('refuses with %s in a way that the adapter understands (%#)', async (code, call) => {
    expect(await call()).toMatchObject({ kind: 'refused', refusal: { code } });
  });
});
