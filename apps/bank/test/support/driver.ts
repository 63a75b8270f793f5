import { TestClock, type FullContext } from '@strata/testing';
import { euros } from './model';
import type { Operation, Request } from './operations';

/** Does operations on the real bank. */
export function driverOf(bank: FullContext) {
  let firstEtag: string;

  function send(request: Request) {
    const path = `/accounts/${request.number}`;
    const inEuros = (cents?: number) => (cents === undefined ? undefined : euros(cents));

    switch (request.kind) {
      case 'open': {
        const { number, holder, limit } = request;
        const body = { number, owner: 'Bakery', holder, overdraftLimit: inEuros(limit) };
        return bank.as('bank:write').post('/accounts').send(body);
      }
      case 'credit':
      case 'debit':
        return move(`${path}/${request.kind}s`, request, {});
      case 'transfer':
        return move('/transfers', request, { from: request.number, to: request.to });
      case 'amend':
        return bank
          .as('bank:admin')
          .patch(path)
          .set('If-Match', request.ifMatch === '*' ? '*' : firstEtag)
          .send({ owner: request.owner, overdraftLimit: inEuros(request.limit) });
      case 'read': {
        const { reader, view } = request;
        const paths = {
          list: '/accounts',
          account: path,
          entries: `${path}/entries`,
          statement: `${path}/statement`,
        };
        return bank
          .withClaims({ sub: reader, scope: reader === 'auditor' ? 'bank:read' : 'bank:own' })
          .get(paths[view]);
      }
    }
  }

  function move(path: string, { cents, key }: Extract<Request, { cents: number }>, accounts: object) {
    return bank
      .withClaims({ sub: key?.caller ?? 'teller', scope: 'bank:write' })
      .post(path)
      .set(key ? { 'Idempotency-Key': key.text } : {})
      .send({ ...accounts, amount: euros(cents) });
  }

  return {
    send,

    /** Ada holds account 1 and Bob account 2, each with 100 euros and a limit of 50. In SQL, since every round needs them. */
    async arrange() {
      await bank.sql(`
        INSERT INTO accounts (number, owner, holder, balance, overdraft_limit, opened_at)
          VALUES ('1', 'Bakery', 'ada', 100, 50, '${TestClock.START}'), ('2', 'Bakery', 'bob', 100, 50, '${TestClock.START}');
        INSERT INTO entries (id, account_number, amount, booked_at)
          SELECT md5(number)::uuid, number, balance, opened_at FROM accounts`);
      firstEtag ??= (await bank.as('bank:read').get('/accounts/1').expect(200)).get('ETag')!;
    },

    /** Answers in the form of the model. */
    async answer(operation: Operation) {
      if (operation.kind === 'wait') return bank.clock.advance(operation);
      const { status, type, text, body } = await send(operation);
      return { status, body: type === 'text/csv' ? linesOf(text) : body };
    },

    /** All that the bank has stored. */
    books() {
      return bank.sql(`
        SELECT number, owner, holder, overdraft_limit AS "overdraftLimit", balance,
               array(SELECT amount::text FROM entries WHERE account_number = number ORDER BY position) AS entries
        FROM accounts ORDER BY number`);
    },
  };
}

function linesOf(statement: string) {
  const rows = statement.split('\r\n').slice(1, -1);
  return rows
    .map((row) => row.split(','))
    .map(([, , bookedAt, amount, balance]) => ({ bookedAt, amount, balance }));
}
