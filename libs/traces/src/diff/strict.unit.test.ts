import { ID_A, ID_B, ID_C, type Parts, verdicts } from '../../test/builders';
import { requestKey } from './call';

describe('a strict diff', () => {
  const strict = { strict: true };

  it('accepts new ids that are linked like the old ones', () => {
    const payment = (id: string) => [reply(id), debit(id, 503), debit(id), payout(id)];

    expect(verdicts(payment(ID_A), payment(ID_B), strict)).toEqual([]);
  });

  it('refuses a payout before its debit', () => {
    expect(verdicts([debit(ID_A), payout(ID_A)], [payout(ID_B), debit(ID_B)], strict)).toEqual([
      'breaking: call to POST /payouts now comes before POST /debits',
    ]);
  });

  it('refuses a retry under a new key, which the plain diff takes for noise', () => {
    const before = [debit(ID_A, 503), debit(ID_A)];
    const after = [debit(ID_B, 503), debit(ID_C)];

    expect(verdicts(before, after)).toEqual([]);
    expect(verdicts(before, after, strict)).toEqual([
      'breaking: retry under a new key: `Idempotency-Key` changed between attempts',
    ]);
  });

  it('refuses an id in a path that has lost its link to a body', () => {
    const before = [reply(ID_A), { url: `/payments/${ID_A}` }];
    const after = [reply(ID_B), { url: `/payments/${ID_C}` }];

    expect(verdicts(before, after, strict)).toEqual([
      'breaking: the request path no longer has the same id as response.body.id of call 1 (GET /accounts/42)',
    ]);
  });

  it('refuses one id where there were two', () => {
    expect(verdicts([debit(ID_A), debit(ID_B)], [debit(ID_C), debit(ID_C)], strict)).toEqual([
      expect.stringContaining('breaking: `Idempotency-Key` had an id of its own, and now repeats'),
    ]);
  });
});

describe('requestKey', () => {
  const key = (url: string, method = 'GET') => requestKey({ method, url }, ['pin']);

  it('matches a live request to its recording', () => {
    expect(key(`/p/${ID_A}?b=2&a=1&pin=1234`)).toBe(
      key(`http://bank.test:81/p/${ID_B}?a=1&pin=REDACTED&b=2`),
    );
  });

  it('tells methods, paths and queries apart', () => {
    const keys = [key('/a/b'), key('/a/b', 'PUT'), key('/a%2Fb'), key('/a/b?x=1'), key('/a/b?x=2')];

    expect(new Set(keys).size).toBe(keys.length);
  });
});

function reply(id: string): Parts {
  return { body: `{"id":"${id}"}` };
}

function debit(id: string, status = 201): Parts {
  return { method: 'POST', url: '/debits', sends: { 'Idempotency-Key': `${id}:debit` }, status };
}

function payout(id: string): Parts {
  return { method: 'POST', url: '/payouts', payload: `{"reference":"${id}"}` };
}
