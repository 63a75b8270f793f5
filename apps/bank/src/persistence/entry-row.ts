import type { Money } from '@strata/domain';
import { moneyColumn, positionColumn } from '@strata/persistence';
import { Check, Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { AccountRow } from './account-row';

@Entity('entries')
@Check('entries_not_zero', 'amount <> 0')
@Index('entries_by_account', ['accountNumber', 'position'])
export class EntryRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column(positionColumn)
  position!: string;

  @Column('text', { name: 'account_number' })
  @ForeignKey(() => AccountRow, { name: 'entries_account' })
  accountNumber!: string;

  @Column(moneyColumn)
  amount!: Money;

  @Column('timestamptz', { name: 'booked_at' })
  bookedAt!: Date;

  @Column('uuid', { name: 'transfer_id', nullable: true })
  transferId!: string | null;
}
