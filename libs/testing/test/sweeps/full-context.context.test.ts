import { defineApp } from '@strata/app';
import { Job, Transactions } from '@strata/domain';
import { startTestAgain } from '@strata/kit/core/lifecycle';
import { Database } from '@strata/persistence';
import { inject, injectable } from 'inversify';
import { failureOf } from '../../../kit/test/shop';
import { fullContext, sweepFaults, whenCalled } from '../../src';
import { NoteRepository, notesApp, NoteService, Translator } from '../notes-app';

@injectable()
class ShredNotes implements Job {
  static heedsStop = true;

  constructor(@inject(Database) private readonly database: Database) {}

  async run(stopping: AbortSignal) {
    const shredOne = 'DELETE FROM notes WHERE id = (SELECT min(id) FROM notes)';
    let count = 1;
    while (count > 0 && !(stopping.aborted && ShredNotes.heedsStop))
      [, count] = await this.database.manager.query(shredOne);
  }
}

const shreddingApp = defineApp({
  ...notesApp,
  application(bind, settings) {
    notesApp.application(bind, settings);
    bind(ShredNotes).toSelf();
  },
  jobs: () => [ShredNotes],
});

describe('an app built with defineApp', () => {
  const app = fullContext(shreddingApp);

  describe('that calls an upstream', () => {
    const translate = () => app.get(NoteService).translate('a');
    beforeEach(() => void whenCalled(app.mock(Translator).translate).thenResolve('b'));

    it('fails the test inside a transaction, although the port is mocked', async () => {
      await app.get(Transactions).run(translate);

      expect(await failureOf(startTestAgain())).toContain('translator was called inside an open transaction');
    });

    it('may do so while other work has a transaction open', async () => {
      let commit = () => {};
      let transaction: Promise<void> | undefined;
      await new Promise<void>((begun) => {
        transaction = app.get(Transactions).run(() => new Promise((end) => ((commit = end), begun())));
      });

      await expect(translate()).resolves.toBe('b');

      commit();
      await transaction;
    });
  });

  describe('that is told to stop at each crossing', () => {
    afterEach(() => void (ShredNotes.heedsStop = true));

    it('finishes the request in progress', async () => {
      const faults = await sweepFaults(app, {
        stop: true,
        arrange: () => undefined,
        act: () => app.as('notes:write').post('/notes').send({ note: 'a' }),
        check: (_world, { status }) => expect([201, 503]).toContain(status),
      });

      expect(faults.at(-1)).toMatch(/^stop at crossing 1 of 1: INSERT INTO notes/);
    });

    it('waits for its job, and leaves the rest to the next start', async () => {
      expect(await sweepShredding()).toHaveLength(6);
    });

    it('fails if its job ignores the signal', async () => {
      ShredNotes.heedsStop = false;

      expect(await failureOf(sweepShredding())).toContain('A job went on taking new work');
    });

    function sweepShredding() {
      return sweepFaults(app, {
        stop: true,
        arrange: () => app.get(NoteRepository).add('a'),
        act: () => app.runJobs(),
        check: async () => expect(await app.get(NoteRepository).all()).toEqual([]),
      });
    }
  });
});
