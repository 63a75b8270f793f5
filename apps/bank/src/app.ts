import { defineApp } from '@strata/app';
import { Idempotency } from '@strata/domain';
import { CreateIdempotencyKeys, IdempotencyKeyRow, PostgresIdempotency } from '@strata/persistence';
import { AccountRepository } from './application/account-repository';
import { AccountService } from './application/account-service';
import { Ledger } from './application/ledger';
import { MoveMoney } from './application/move-money';
import { AccountRow } from './persistence/account-row';
import { EntryRow } from './persistence/entry-row';
import { CreateAccounts } from './persistence/migrations/create-accounts';
import { PostgresAccountRepository } from './persistence/postgres-account-repository';
import { PostgresLedger } from './persistence/postgres-ledger';
import { AccountController } from './web/account-controller';
import { MovementController } from './web/movement-controller';

export const bankApp = defineApp({
  name: 'bank',
  controllers: [AccountController, MovementController],
  application(bind) {
    bind(AccountService).toSelf();
    bind(MoveMoney).toSelf();
  },
  schema: {
    entities: [AccountRow, EntryRow, IdempotencyKeyRow],
    migrations: [CreateAccounts, CreateIdempotencyKeys],
  },
  persistence(bind) {
    bind(AccountRepository).to(PostgresAccountRepository);
    bind(Ledger).to(PostgresLedger);
    bind(Idempotency).to(PostgresIdempotency);
  },
});
