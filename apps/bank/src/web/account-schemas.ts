import { Money } from '@strata/domain';
import { accountNumberIn, amountIn, amountOrZeroIn, amountOut, text, timeOut } from '@strata/web';
import { z } from 'zod';

export const accountPath = z.object({ number: accountNumberIn });

export const newAccountIn = z.strictObject({
  number: accountNumberIn,
  owner: text,
  overdraftLimit: amountOrZeroIn.optional().transform((limit) => limit ?? Money.ZERO),
});

export const accountOut = z.object({
  number: z.string(),
  owner: z.string(),
  balance: amountOut,
  overdraftLimit: amountOut,
  openedAt: timeOut,
});

export const movementIn = z.strictObject({ amount: amountIn });

export const entryOut = z.object({ id: z.string(), amount: amountOut, bookedAt: timeOut });

export const transferIn = z.strictObject({ from: accountNumberIn, to: accountNumberIn, amount: amountIn });

export const transferOut = z.object({ id: z.string(), from: z.string(), to: z.string(), amount: amountOut });
