import { Transactions } from '@strata/domain';
import { query } from '@strata/kit/postgres/kit-connection';
import { NoteRepository, notesApp, NoteService } from '../../test/notes-app';
import { repositorySlice } from '..';

describe.each([
  ['rolls back', false, []],
  ['commits', true, [{ note: 'a' }]],
])('a repository slice that %s', (_mode, commit, seenByOthers) => {
  const slice = repositorySlice(notesApp, { commit });
  const notes = () => slice.get(NoteRepository);

  it('shows another connection only what is committed', async () => {
    await notes().add('a');

    const { DATABASE_URL } = slice.borrowed('url').context.wired.settings;
    expect(await query(DATABASE_URL, 'SELECT note FROM notes')).toEqual(seenByOthers);
  });

  it('lets a statement and a transaction fail alone, as in production', async () => {
    const results = await Promise.allSettled([notes().add('bad'), notes().add('a')]);
    const failing = slice.get(Transactions).run(() =>
      notes()
        .add('b')
        .then(() => notes().add('bad')),
    );

    await expect(failing).rejects.toThrow('check constraint');
    expect(results).toMatchObject([{ status: 'rejected' }, { status: 'fulfilled' }]);
    expect(await notes().all()).toEqual(['a']);
  });

  it('names what a migration forgets to undo', async () => {
    expect(await slice.leftAfterMigratingDown()).toEqual(['sequence notes_id_seq', 'table notes']);
  });

  it('has no use cases', () => {
    expect(() => slice.get(NoteService)).toThrow(
      /NoteService is not part of this repository slice.\nLikely cause: .*application layer/,
    );
  });
});
