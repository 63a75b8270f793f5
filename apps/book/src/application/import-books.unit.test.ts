import { UpstreamUnavailable } from '@strata/domain';
import { captor, inlineTransactions, mock, SequentialIds, when, whenCalled } from '@strata/testing';
import { aCatalogueBook } from '../../test/support/builders';
import { BookRepository, type ImportedBook } from './book-repository';
import { Catalogue } from './catalogue';
import { ImportBooks } from './import-books';

describe('ImportBooks', () => {
  const catalogue = mock(Catalogue);
  const books = mock(BookRepository);
  const importBooks = () => new ImportBooks(catalogue, books, inlineTransactions, new SequentialIds());

  it('offers each book under an id of its own, and reports how many were new', async () => {
    const found = [aCatalogueBook({ catalogueId: 'a' }), aCatalogueBook({ catalogueId: 'b' })];
    const offered = captor<ImportedBook[]>();
    when(() => catalogue.findByAuthor('Jane Austen')).thenResolve({ books: found, retryCount: 2 });
    when(() => books.addUnknown(offered.capture())).thenResolve(1);

    const result = await importBooks().byAuthor('Jane Austen');

    expect(result).toEqual({ imported: 1, retryCount: 2 });
    expect(offered.value).toMatchObject([
      { id: SequentialIds.nth(1), catalogueId: 'a' },
      { id: SequentialIds.nth(2), catalogueId: 'b' },
    ]);
  });

  it('stores nothing and does not ask again when the catalogue fails', async () => {
    when(() => catalogue.findByAuthor('Jane Austen')).thenReject(
      new UpstreamUnavailable('catalogue', 'down'),
    );
    whenCalled(books.addUnknown).never();

    await expect(importBooks().byAuthor('Jane Austen')).rejects.toThrow('catalogue is unavailable: down');
  });
});
