import { Readable } from 'node:stream';
import { Money } from '@strata/domain';
import { webSlice, whenCalled } from '@strata/testing';
import { refusedExamples } from '@strata/web';
import { anEntry } from '../../test/support/builders';
import { bankApp } from '../app';
import { ReadStatement, type StatementLine } from '../application/read-statement';
import { StatementController } from './statement-controller';

describe('StatementController', () => {
  const web = webSlice(bankApp, StatementController);
  const HEAD = '\uFEFFowner,id,bookedAt,amount,balance\r\n';
  const debit = { ...anEntry({ id: '7', amount: '-5' }), balance: Money.of('-90071992547409.93') };
  const afterOwner = ',7,2030-01-02T03:04:05.678Z,-5.00,-90071992547409.93\r\n';

  it('answers a file in UTF-8, with one head and with amounts as plain numbers', async () => {
    await download('Café', [[debit], [debit]])
      .expect('Content-Type', 'text/csv; charset=utf-8')
      .expect('Content-Disposition', /^attachment; filename="?statement-1\.csv/)
      .expect(200, `${HEAD}Café${afterOwner}Café${afterOwner}`);
  });

  it('answers only the head for an account without entries', async () => {
    await download('Bakery', []).expect(200, HEAD);
  });

  it.each([
    ['=1+1', "'=1+1"],
    ['+1', "'+1"],
    ['-1', "'-1"],
    ['@SUM(A1)', "'@SUM(A1)"],
    ['Bread, "Cakes"', '"Bread, ""Cakes"""'],
    ['Bread;=1+1', '"Bread;=1+1"'],
    ['Bread\n=1+1', '"Bread\n=1+1"'],
  ])('keeps the name %j as the text of one cell', async (owner, cell) => {
    await download(owner, [[debit]]).expect(200, `${HEAD}${cell}${afterOwner}`);
  });

  it('has examples that it accepts', () => {
    expect(refusedExamples(web.get(StatementController).routes)).toEqual([]);
  });

  function download(owner: string, pages: StatementLine[][]) {
    whenCalled(web.mock(ReadStatement).of).thenAnswer(async () => ({ owner, pages: Readable.from(pages) }));
    return web.as('bank:read').get('/accounts/1/statement');
  }
});
