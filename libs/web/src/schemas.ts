import {
  IBAN_SHAPE,
  isAccountNumber,
  isStorableText,
  MAX_TEXT_LENGTH,
  Money,
  tidyText,
} from '@strata/domain';
import { z } from 'zod';

const MAX_AMOUNT = Money.of('999999999999.99');
const AMOUNT_DIGITS = String.raw`0*\d{1,12}(\.\d{1,2})?`;
const AMOUNT_RULE = 'must be an amount in euros with at most two decimals, such as "19.90"';

// A `.refine()` cannot be read from outside. So `.meta()` states the same limits in JSON Schema's words, for the
// OpenAPI document and for the tests that read it. Lengths there count code points, as Postgres does.

/** Text as people type it, stored in one form. */
export const text = z
  .string()
  .transform(tidyText)
  .refine(isStorableText, 'must have 1 to 200 characters, without NUL or half a surrogate pair')
  .meta({
    description: '1 to 200 characters, counted after trimming',
    minLength: 1,
    maxLength: MAX_TEXT_LENGTH,
    pattern: String.raw`^\s*[^\s\x00][^\x00]*$`,
    examples: ['example'],
  });

/** Text that will be part of a URL's path, where "." and ".." mean something else however they are encoded. */
export const segmentText = text
  .refine((value) => value !== '.' && value !== '..', 'must not be "." or ".."')
  .meta({ not: { enum: ['.', '..'] } });

/** An account number in a request. It is trimmed, and refused if it is shaped like an IBAN. */
export const accountNumberIn = z
  .string()
  .trim()
  .refine(isAccountNumber, 'must be 1 to 34 of A-Z, a-z, 0-9, _ and -, and not shaped like an IBAN')
  .meta({
    minLength: 1,
    maxLength: 34,
    pattern: '^[A-Za-z0-9_-]+$',
    not: { pattern: IBAN_SHAPE.source },
    examples: ['1001'],
  });

/** An amount of zero or more in a request, read as `Money`. It is a string or a number, with at most two decimals. */
export const amountOrZeroIn = z
  .union([z.string(), z.number()], { error: ({ input }) => (input === undefined ? undefined : AMOUNT_RULE) })
  .transform(String)
  .refine((value) => !value.startsWith('-'), { error: 'must not be negative', abort: true })
  .refine((value) => /^\d+(\.\d{1,2})?$/.test(value), AMOUNT_RULE)
  .transform((value) => Money.of(value))
  .refine((amount) => !amount.isGreaterThan(MAX_AMOUNT), `must be at most ${MAX_AMOUNT.toString()}`)
  .meta({
    description: 'Euros, with at most two decimals',
    pattern: `^${AMOUNT_DIGITS}$`,
    minimum: 0,
    maximum: Number(MAX_AMOUNT.toString()),
    examples: ['19.90'],
  });

/** An amount above zero in a request, read as `Money`. */
export const amountIn = amountOrZeroIn
  .refine((amount) => amount.isGreaterThan(Money.ZERO), 'must be above zero')
  .meta({ pattern: `^(?=.*[1-9])${AMOUNT_DIGITS}$`, minimum: 0.01 });

/** Writes `Money` in a reply as a string with two decimals, such as `"19.90"`. */
export const amountOut = z
  .custom<Money>((value) => value instanceof Money)
  .transform((amount) => amount.toString())
  .pipe(
    z
      .string()
      .regex(/^-?\d+\.\d{2}$/)
      .meta({ examples: ['19.90'] }),
  );

/** Writes a `Date` in a reply as ISO 8601, in UTC. */
export const timeOut = z
  .date()
  .transform((time) => time.toISOString())
  .pipe(z.iso.datetime());

/** The schema of a reply that has no body, such as a 204. */
export const noContent = z.void();

/** Reads `limit` and `after` from a query, as a `PageRequest`. The limit is 1 to 200, and 50 by default. */
export const pageQuery = z.object({
  limit: z
    .string()
    .refine(
      (value) => /^\d+$/.test(value) && +value >= 1 && +value <= 200,
      'must be a whole number from 1 to 200',
    )
    .transform(Number)
    .default(50)
    .meta({ type: 'integer', minimum: 1, maximum: 200, default: 50 }),
  after: z
    .string()
    .regex(/^\d{1,18}$/, 'must be the "next" of an earlier page')
    .meta({ minLength: 1, maxLength: 18 })
    .optional(),
});

/** The schema of a reply that holds one `Page` of these items. */
export function pageOut<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; next: z.ZodNullable<z.ZodString> }> {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}
