import { startTestAgain } from '@strata/kit/core/lifecycle';
import { fullContext, whenCalled } from '../../src';
import { NoteRepository, notesApp, Translator } from '../notes-app';

describe('a full context that a sweep stops', () => {
  const app = fullContext(notesApp);

  it('starts again on the same rows and mocks, and is rebuilt if it is left stopped', async () => {
    const [caller, target] = [app.as('notes:read', 'notes:write'), app.sweepable('test')];
    whenCalled(app.mock(Translator).translate).thenResolve('mocked');
    app.spy(NoteRepository);
    await caller.post('/notes').send({ note: 'before' }).expect(201, { id: 1 });

    await target.stop!();
    await target.startAgain!();

    await caller.post('/notes').send({ note: 'after' }).expect(201, { id: 2 });
    await caller.get('/translations/a').expect(200, { note: 'mocked' });

    await target.stop!();
    await startTestAgain();

    expect(await app.sql('SELECT * FROM notes')).toEqual([]);
  });
});
