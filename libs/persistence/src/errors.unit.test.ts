import { isDatabaseUnavailable, TransactionError } from './errors';

describe('isDatabaseUnavailable', () => {
  it.each([
    ['53100', 'could not extend file: No space left on device'],
    ['53200', 'out of memory'],
    ['53300', 'sorry, too many clients already'],
    ['58030', 'could not read block 0: Input/output error'],
    ['28P01', 'password authentication failed for user "app"'],
    ['28000', 'role "app" is not permitted to log in'],
    ['3D000', 'database "app" does not exist'],
    ['42501', 'permission denied for database "app"'],
    ['54000', 'database is not accepting commands to avoid wraparound data loss in database "app"'],
    ['CERT_HAS_EXPIRED', 'certificate has expired'],
  ])('takes %s (%s) for an outage, also at a commit', (code, message) => {
    const cause = Object.assign(new Error(message), { code });

    expect(isDatabaseUnavailable(cause)).toBe(true);
    expect(isDatabaseUnavailable(new TransactionError('It could not commit.', { cause }))).toBe(true);
  });

  it.each([
    ['23505', 'duplicate key value violates unique constraint'],
    ['42P01', 'relation "orders" does not exist'],
    ['42501', 'new row violates row-level security policy for table "orders"'],
    ['54000', 'index row size 4000 exceeds btree version 4 maximum 2704'],
  ])('takes %s (%s) for a fault of ours', (code, message) => {
    expect(isDatabaseUnavailable(Object.assign(new Error(message), { code }))).toBe(false);
  });
});
