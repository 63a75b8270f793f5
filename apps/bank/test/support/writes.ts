import type { FullContext } from '@strata/testing';
import { tellerAt } from './teller';

export type Write = keyof ReturnType<typeof writesAt>['send'];

/** Every write of the bank, for the sweeps. The amounts are large, so that one write can make another fail. */
export function writesAt(bank: FullContext) {
  const teller = tellerAt(bank);
  let etag: string;

  return {
    /** Accounts 1 and 2, each with a balance of 100 and a limit of 50. In SQL, since every round needs them. */
    async arrange() {
      await bank.sql(`
        INSERT INTO accounts (number, owner, balance, overdraft_limit, opened_at)
          VALUES ('1', 'Bakery', 100, 50, '2030-01-01Z'), ('2', 'Bakery', 100, 50, '2030-01-01Z');
        INSERT INTO entries (id, account_number, amount, booked_at)
          SELECT md5(number)::uuid, number, balance, opened_at FROM accounts`);
      etag ??= await teller.etag('1');
    },

    send: {
      open: () =>
        bank.as('bank:write').post('/accounts').send({ number: '3', owner: 'Florist', holder: 'ada' }),
      credit: () => teller.credit('1', '5'),
      debit: () => teller.debit('1', '120'),
      transfer: () => teller.transfer('1', '2', '110'),
      transferBack: () => teller.transfer('2', '1', '130'),
      transferToNew: () => teller.transfer('1', '3', '10'),
      amend: () => teller.amend('1', { owner: 'Florist', overdraftLimit: '0' }, etag),
    },

    /** All that the bank has stored, as a line for each account. */
    async books(): Promise<string[]> {
      const rows = await bank.sql<{ line: string }>(`
        SELECT format('%s %s (%s), limit %s: %s = %s', number, owner, holder, overdraft_limit, balance,
                      string_agg(amount::text, ' + ' ORDER BY entries.position)) AS line
        FROM accounts LEFT JOIN entries ON account_number = number GROUP BY number ORDER BY number`);
      return rows.map(({ line }) => line);
    },
  };
}
