import type { IncomingMessage } from 'node:http';
import { fullContext, whenCalled } from '@strata/testing';
import { bankApp } from '../src/app';
import { Ledger } from '../src/application/ledger';
import { anEntry } from './support/builders';
import { tellerAt } from './support/teller';

describe('a statement', () => {
  const app = fullContext(bankApp);
  const teller = tellerAt(app);
  const download = () => app.as('bank:read').get('/accounts/1/statement');

  it("has the account's own entries, each with the balance after it", async () => {
    await teller.open('1', '100');
    await teller.open('2', '7');
    await teller.transfer('1', '2', '30.50').expect(201);

    const { text } = await download().expect(200);

    expect(text.split('\r\n').slice(1)).toEqual([
      expect.stringMatching(/^Bakery,.*,100\.00,100\.00$/),
      expect.stringMatching(/^Bakery,.*,-30\.50,69\.50$/),
      '',
    ]);
  });

  it('is read no faster than its caller reads, and no further once the caller has left', async () => {
    await teller.open('1');
    const page = Array.from({ length: 100 }, () => anEntry({ id: 'x'.repeat(10_000), amount: '1' }));
    const pagesRead = new Promise<number>((resolve) => {
      whenCalled(app.mock(Ledger).history).thenAnswer(async function* () {
        let count = 0;
        try {
          while (++count < 100) yield page;
        } finally {
          resolve(count);
        }
      });
    });

    // The parser gets the reply as soon as its head has come.
    const leaving = download()
      .buffer(true)
      .parse((reply, done) => {
        (reply as unknown as IncomingMessage).destroy();
        done(null, 'left');
      });
    await leaving.expect(200);

    expect(await pagesRead).toBeLessThan(100);
  });
});
