import { failureOf } from '../../../kit/test/shop';
import { repositorySlice, sweepRaces } from '../../src';
import { NoteRepository, notesApp } from '../notes-app';

describe.each([
  [true, 'The sweep passed.'],
  [false, 'declare it as repositorySlice(app, { commit: true })'],
])('repository calls in a slice with commit: %s', (commit, verdict) => {
  const slice = repositorySlice(notesApp, { commit });

  it(`end with "${verdict}"`, async () => {
    const add = (note: string) => () => slice.get(NoteRepository).add(note);

    expect(await failureOf(sweepRaces(slice, { actors: [add('a'), add('b')] }))).toContain(verdict);
  });
});
