import { Money } from '@strata/domain';
import type { FullContext } from '@strata/testing';

/** Uses a running bank in the bank's own words, and only through its API. */
export function tellerAt(bank: FullContext) {
  const post = (path: string, body: object) => bank.as('bank:write').post(path).send(body);
  const read = async (path: string) => (await bank.as('bank:read').get(path).expect(200)).body;

  return {
    credit: (number: string, amount: string) => post(`/accounts/${number}/credits`, { amount }),
    debit: (number: string, amount: string) => post(`/accounts/${number}/debits`, { amount }),
    transfer: (from: string, to: string, amount: string) => post('/transfers', { from, to, amount }),

    amend: (number: string, changes: object, etag: string) =>
      bank.as('bank:admin').patch(`/accounts/${number}`).set('If-Match', etag).send(changes),

    async etag(number: string): Promise<string> {
      return (await bank.as('bank:read').get(`/accounts/${number}`).expect(200)).get('ETag')!;
    },

    async open(number: string, balance?: string) {
      await post('/accounts', { number, owner: 'Bakery' }).expect(201);
      if (balance) await this.credit(number, balance).expect(201);
    },

    async entries(number: string): Promise<string[]> {
      const { items } = await read(`/accounts/${number}/entries?limit=200`);
      return items.map(({ amount }: { amount: string }) => amount);
    },

    /** Also checks the bank's first rule: a balance is the sum of its entries. */
    async balance(number: string): Promise<string> {
      const { balance } = await read(`/accounts/${number}`);
      const sum = (await this.entries(number)).reduce(
        (total, amount) => total.plus(Money.of(amount)),
        Money.ZERO,
      );
      expect({ number, sumOfEntries: sum.toString() }).toEqual({ number, sumOfEntries: balance });
      return balance;
    },
  };
}
