import { UpstreamContractViolated } from '@strata/domain';
import { replyText, toError, type HttpClient } from '@strata/http-client';
import { z } from 'zod';
import type { Catalogue, CatalogueBook, CatalogueSearch } from '../application/catalogue';
import { isIsbn, MAX_PAGE_COUNT, tidyIsbn } from '../domain/book';

/** No author has this many, so a longer walk is a cursor that never ends. */
const MAX_PAGES = 500;

const bookReply = z
  .object({
    book_id: replyText,
    title: replyText,
    author: replyText,
    page_count: z.int().min(1).max(MAX_PAGE_COUNT),
    isbn: z.string().transform(tidyIsbn).refine(isIsbn).nullish(),
  })
  .transform((book) => ({
    catalogueId: book.book_id,
    name: book.title,
    author: book.author,
    pageCount: book.page_count,
    isbn: book.isbn ?? null,
  }));

const pageReply = z.object({ items: z.array(bookReply), next_cursor: z.string().nullable() });

export class HttpCatalogue implements Catalogue {
  constructor(private readonly http: HttpClient) {}

  async findByAuthor(author: string): Promise<CatalogueSearch> {
    const books: CatalogueBook[] = [];
    const cursorsUsed = new Set<string | undefined>();
    let retryCount = 0;
    let cursor: string | undefined;

    while (!cursorsUsed.has(cursor) && cursorsUsed.size < MAX_PAGES) {
      cursorsUsed.add(cursor);
      const page = await this.http.call({
        method: 'GET',
        path: '/api/books',
        query: { author, cursor },
        reply: pageReply,
      });
      if (page.kind !== 'answered') throw toError(page);

      books.push(...page.value.items);
      retryCount += page.retries;
      if (page.value.next_cursor === null) return { books, retryCount };
      cursor = page.value.next_cursor;
    }
    throw new UpstreamContractViolated('catalogue', 'its cursor never ends');
  }
}
