import { setTimeout as pause } from 'node:timers/promises';
import { misuse } from '../core/misuse';
import { currentLeases } from '../taps/pools';
import { clientsInTransaction } from '../taps/transactions';

/** A service may well give a connection back just after its reply. Only one that never does costs this long. */
const TURNS_OF_GRACE = 200;

/**
 * Call this before the work, and what it returns after. That fails for a connection which the work has kept, or
 * left in a transaction. It ends those too, or the reset and the service's stop would wait for them for ever.
 */
export function noteConnections(): (how?: 'at once') => Promise<void> {
  const [leasesBefore, transactionsBefore] = [currentLeases(), clientsInTransaction()];

  return async (how) => {
    const keptOut = (): boolean => currentLeases().length > leasesBefore.length;
    const leftOpen = (): boolean => clientsInTransaction().length > transactionsBefore.length;
    for (let turn = 0; !how && turn < TURNS_OF_GRACE && (keptOut() || leftOpen()); turn++) await pause(5);

    const [isKept, isOpen] = [keptOut(), leftOpen()];
    if (!isKept && !isOpen) return;
    const open = clientsInTransaction().filter((client) => !transactionsBefore.includes(client));
    await Promise.allSettled(open.map((client) => client.query('ROLLBACK')));
    for (const lease of currentLeases()) if (!leasesBefore.includes(lease)) lease.giveBack();

    throw isKept
      ? misuse(
          'A connection was taken from the pool and never given back. After a few of these, every request waits.',
          'one path, often that of an error, skips the release, or neither commits nor rolls back.',
          'release the connection, or end its transaction, in a `finally`.',
        )
      : misuse(
          'A transaction was left open. It keeps its locks, and the next user of its connection joins it.',
          'one path sends neither COMMIT nor ROLLBACK, or sends it through the pool, to another connection.',
          'take one connection for the whole transaction, and roll back in a `catch`.',
        );
  };
}
