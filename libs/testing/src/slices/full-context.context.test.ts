import { startTestAgain } from '@strata/kit/core/lifecycle';
import { Licence, NoteRepository, notesApp, NoteService, Translator } from '../../test/notes-app';
import { fullContext, TestClock, when, whenCalled, type Profile } from '..';

describe('a full context', () => {
  const app = fullContext(notesApp);
  const post = (note: string) => app.as('notes:write').post('/notes').send({ note });

  it('puts a mock inside a singleton that already holds the real thing', async () => {
    await post('real').expect(201, { id: 1 });

    const notes = app.mock(NoteRepository);
    when(() => notes.add('mocked')).thenResolve(99);

    await post('mocked').expect(201, { id: 99 });
    expect(app.mock(NoteRepository)).toBe(notes);
  });

  it('hands out services that are still instances of their class', () => {
    expect(app.get(NoteService)).toBeInstanceOf(NoteService);
  });

  it('resets rows, sequences, doubles, stubs, the clock and the logs between tests', async () => {
    await post('old').expect(201);
    whenCalled(app.mock(NoteService).add).thenResolve(99).anyTimes();
    app
      .stub('translator')
      .on('GET', '/translation', { query: { note: 'a' } })
      .reply(200, { note: 'old' })
      .anyTimes();
    app.clock.advance({ hours: 1 });

    await startTestAgain();

    app
      .stub('translator')
      .on('GET', '/translation', { query: { note: 'a' } })
      .reply(200, { note: 'new' });
    expect([app.logs, app.clock.now()]).toEqual([[], new Date(TestClock.START)]);
    expect(await app.get(Translator).translate('a')).toBe('new');
    await post('new').expect(201, { id: 1 });
    expect(await app.get(NoteRepository).all()).toEqual(['new']);
  });

  it('finishes a request and a call that the test did not wait for, before the next test', async () => {
    const settled: string[] = [];
    void post('request').then(() => settled.push('request'));
    void app
      .get(NoteService)
      .add('call')
      .then(() => settled.push('call'));

    await startTestAgain();

    expect(settled.sort()).toEqual(['call', 'request']);
    expect(await app.get(NoteRepository).all()).toEqual([]);
  });

  it('stops work that wakes up after its test has ended', async () => {
    let wake!: (value?: unknown) => void;
    const moment = new Promise((resolve) => (wake = resolve));
    app.get(NoteService).addWhen(moment, 'stale');
    await startTestAgain();
    whenCalled(app.spy(NoteRepository).add).never();

    wake();
    await moment;

    expect(await app.get(NoteRepository).all()).toEqual([]);
  });

  it('boots again only after dirty()', async () => {
    const boots = Licence.constructed;
    await startTestAgain();
    expect(Licence.constructed).toBe(boots);

    app.dirty();
    await startTestAgain();

    expect(Licence.constructed).toBe(boots + 1);
  });
});

describe('a context with beforeStart', () => {
  let constructedBefore: number;
  const app = fullContext(notesApp, {
    beforeStart(doubles) {
      constructedBefore = Licence.constructed;
      const licence = doubles.mock(Licence);
      when(() => licence.check()).thenResolve();
    },
  });

  it('starts on the double, and never constructs the real class', async () => {
    await app.anonymous().get('/health/ready').expect(200);

    expect(Licence.constructed).toBe(constructedBefore);
  });
});

describe('a context with a profile', () => {
  const counting: Profile = {
    name: 'counting translator',
    settings: { LOG_LEVEL: 'silent' },
    overrides(doubles) {
      let count = 0;
      doubles.use(Translator, { translate: async () => String(++count) } as unknown as Translator);
    },
  };
  const app = fullContext(notesApp, { profile: counting });

  it('has its settings, and new fakes in each test', async () => {
    await app.as('notes:read').get('/translations/a').expect(200, { note: '1' });

    await startTestAgain();

    await app.as('notes:read').get('/translations/a').expect(200, { note: '1' });
    expect(app.logs).toEqual([]);
  });
});
