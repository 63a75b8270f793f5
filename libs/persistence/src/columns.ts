import { Money } from '@strata/domain';
import type { ColumnOptions } from 'typeorm';

/** `numeric(20, 2)`. pg hands it over as a string, so no float ever holds the amount. */
export const moneyColumn: ColumnOptions = {
  type: 'numeric',
  precision: 20,
  scale: 2,
  transformer: {
    to: (money: Money | undefined) => money?.toString(),
    from: (decimal: string) => Money.of(decimal),
  },
};

/** `bigint GENERATED ALWAYS AS IDENTITY`: the order in which rows were added, which lists are paged by. */
export const positionColumn: ColumnOptions = {
  type: 'bigint',
  insert: false,
  update: false,
  generated: 'identity',
  generatedIdentity: 'ALWAYS',
};
