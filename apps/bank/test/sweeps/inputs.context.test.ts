import { fullContext, sweepInputs } from '@strata/testing';
import { bankApp } from '../../src/app';
import { tellerAt } from '../support/teller';

describe('the API of bank', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);

  it('takes all that its schemas allow, and nothing else', async () => {
    await sweepInputs(app, {
      'GET /accounts/{number}': { arrange: openRichAccount },
      'GET /accounts/{number}/entries': { arrange: openRichAccount },
      'GET /accounts/{number}/statement': { arrange: openRichAccount },
      'PATCH /accounts/{number}': {
        arrange: () => teller.open('1001').then(() => ({ headers: { 'If-Match': '*' } })),
      },
      'POST /accounts/{number}/credits': { arrange: openRichAccount },
      'POST /accounts/{number}/debits': { arrange: openRichAccount },
      'POST /transfers': { arrange: () => openRichAccount().then(() => teller.open('1002')) },
    });
  });

  /** The account of the document's examples, with enough in it for the largest debit. */
  function openRichAccount() {
    return teller.open('1001', '999999999999.99');
  }
});
