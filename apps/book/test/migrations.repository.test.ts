import { repositorySlice } from '@strata/testing';
import { bookApp } from '../src/app';
import { BookRepository } from '../src/application/book-repository';
import { CreateBooks } from '../src/persistence/migrations/create-books';

describe('the migrations of book', () => {
  const slice = repositorySlice(bookApp);

  it('match the mappings and can be undone', async () => {
    expect(await slice.schemaDrift()).toEqual([]);
    expect(await slice.leftAfterMigratingDown()).toEqual([]);
  });

  it('run on a database with rows, and beside the version before', async () => {
    expect(await slice.migrationsThatFailOnRows()).toEqual([]);
    expect(await slice.unsafeMigrations()).toEqual([]);
  });

  it('are as they shipped', async () => {
    expect(await slice.changedMigrations()).toEqual([]);
  });
});

describe('after the migrations, the repository', () => {
  const slice = repositorySlice(bookApp);

  it('reads what the first version stored', async () => {
    await slice.storeAsOf(
      CreateBooks,
      `INSERT INTO books (id, name, author, author_key, page_count, isbn)
       VALUES (gen_random_uuid(), repeat('ü', 200), 'Zoë  Strauß', 'ZOË  STRAUSS', 100000, '080442957X')`,
    );

    expect((await slice.get(BookRepository).list('Zoë  Strauß', { limit: 2 })).items).toMatchObject([
      { name: 'ü'.repeat(200), author: 'Zoë  Strauß', pageCount: 100_000, isbn: '080442957X' },
    ]);
  });

  // Code derives these keys, and old rows keep them. So a new way to derive them needs a migration.
  it.each([
    ['Émile Zola', 'ÉMILE ZOLA'],
    ['J. R. R. O’Brien-Smith, Jr.', 'J. R. R. O’BRIEN-SMITH, JR.'],
    ['Νίκος Καζαντζάκης', 'ΝΊΚΟΣ ΚΑΖΑΝΤΖΆΚΗΣ'],
    ['Işık', 'IŞIK'],
    ['Ｈａｒｕｋｉ 村上 ²', 'ＨＡＲＵＫＩ 村上 ²'],
  ])('finds %s, whom the first version stored under the key %s', async (author, key) => {
    await slice.storeAsOf(
      CreateBooks,
      `INSERT INTO books (id, name, author, author_key, page_count)
       VALUES (gen_random_uuid(), 'A book', '${author}', '${key}', 1)`,
    );

    expect(await slice.get(BookRepository).statistics(author)).toMatchObject({ books: 1 });
  });
});
