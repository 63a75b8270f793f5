import { text } from '@strata/web';
import { z } from 'zod';
import { isIsbn, MAX_PAGE_COUNT, tidyIsbn } from '../domain/book';

export const newBookIn = z.strictObject({
  name: text,
  author: text,
  pageCount: z.int().min(1).max(MAX_PAGE_COUNT),
  isbn: z
    .string()
    .transform(tidyIsbn)
    .refine(isIsbn, 'must be an ISBN of 10 or 13 digits')
    .nullable()
    .default(null),
});

export const bookOut = z.object({
  id: z.string(),
  name: z.string(),
  author: z.string(),
  pageCount: z.int(),
  isbn: z.string().nullable(),
});

export const statisticsOut = z.object({
  author: z.string(),
  books: z.int(),
  totalPages: z.int(),
  longest: bookOut.nullable(),
});
