import { Router } from 'express';
import { z } from 'zod';
import { parse, Refusal } from '../errors';
import { CATALOGUE } from './catalogue';

const PAGE_SIZE = 4;

/** Every other call for this author fails, starting with the first, so that anyone can watch a retry. */
const BUSY_AUTHOR = 'Mary Shelley';

const search = z.object({ author: z.string().optional(), cursor: z.string().optional() });

export function bookRoutes(): Router {
  let busy = false;

  return Router().get('/books', (request, response) => {
    const { author, cursor } = parse(search, request.query);
    if (author && sameName(author, BUSY_AUTHOR)) {
      busy = !busy;
      if (busy) {
        response.set('Retry-After', '0');
        throw new Refusal(503, 'BUSY', 'The catalogue is busy. Try again.');
      }
    }

    const books = CATALOGUE.filter((book) => !author || sameName(book.author, author));
    const start = cursor ? books.findIndex((book) => book.book_id === cursor) : 0;
    if (start < 0) throw new Refusal(400, 'INVALID_REQUEST', 'cursor: must be a next_cursor of this search');
    response.json({
      items: books.slice(start, start + PAGE_SIZE),
      next_cursor: books[start + PAGE_SIZE]?.book_id ?? null,
    });
  });
}

function sameName(one: string, other: string): boolean {
  return one.normalize().toLowerCase() === other.normalize().toLowerCase();
}
