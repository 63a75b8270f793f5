import { startTestAgain } from '@strata/kit/core/lifecycle';
import { fullContext } from '../../src';
import { notesApp } from '../notes-app';

describe('a full context under fake timers', () => {
  const app = fullContext(notesApp);
  afterEach(() => jest.useRealTimers());

  it('serves requests, and reaches its database and its upstream', async () => {
    app
      .stub('translator')
      .on('GET', '/translation', { query: { note: 'a' } })
      .reply(200, { note: 'b' })
      .times(2);
    jest.useFakeTimers();

    await app.as('notes:write').post('/notes').send({ note: 'a' }).expect(201);
    await app.as('notes:read').get('/translations/a').expect(200, { note: 'b' });
    await app.as('notes:read').get('/translations/a').expect(200, { note: 'b' });

    expect(await app.sql('SELECT note FROM notes WHERE id = $1', [1])).toEqual([{ note: 'a' }]);
  });

  it('leaves no token from a faked date to a later test', async () => {
    const ask = () =>
      app.withClaims({ sub: 'time traveller', scope: 'notes:write' }).post('/notes').send({ note: 'a' });
    jest.useFakeTimers({ now: new Date('2001-01-01') });
    await ask().expect(201);

    await startTestAgain();
    jest.useRealTimers();

    await ask().expect(201);
  });
});
