import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { addNote, notesIn, openDatabase } from '../../test/open-database';
import { isDatabaseUnavailable } from '../errors';
import { OutboxRow } from '../outbox/outbox.schema';

describe('a transaction', () => {
  const database = openDatabase();
  const run = <T>(work: () => Promise<T>) => database().transaction(work);
  const add = (note: string) => addNote(database(), note);
  const notes = () => notesIn(database());
  const fail = () => Promise.reject(new Error('No'));
  const ignore = () => undefined;

  afterEach(() => {
    jest.restoreAllMocks();
  });

  it('sends nothing but its start, its work and its commit', async () => {
    const query = jest.spyOn(pg.Client.prototype, 'query');

    await run(() => add('a'));

    expect(query.mock.calls.map(([sql]) => sql)).toEqual([
      'START TRANSACTION',
      'INSERT INTO notes VALUES ($1)',
      'COMMIT',
    ]);
  });

  it('refuses the next statement of one branch when another has failed', async () => {
    let branch: Promise<unknown> | undefined;

    await expect(run(() => Promise.all([(branch = add('a').then(() => add('b'))), fail()]))).rejects.toThrow(
      'No',
    );

    await expect(branch).rejects.toThrow('after its transaction had ended');
    expect(await notes()).toEqual([]);
  });

  it('keeps a statement and a nested transaction that run beside one that fails', async () => {
    await run(() => Promise.allSettled([run(() => add('undone').then(fail)), add('a'), run(() => add('b'))]));

    expect(await notes()).toEqual(['a', 'b']);
  });

  it('fails, and names the error, when its work has swallowed one', async () => {
    const swallowing = run(() => add('a').then(() => add('a').catch(ignore)));

    await expect(swallowing).rejects.toThrow(/rolled back.*duplicate key.*nested transaction/);
  });

  it('is worth another try when the swallowed error was a deadlock', async () => {
    const deadlock = () => database().manager.query('DO $$ BEGIN RAISE deadlock_detected; END $$');

    expect(await run(() => deadlock().catch(ignore)).catch(isDatabaseUnavailable)).toBe(true);
  });

  it('commits work that has recovered through a savepoint of its own', async () => {
    await run(async () => {
      await add('a').then(() => database().manager.query('SAVEPOINT own'));
      await add('a').catch(() => database().manager.query('ROLLBACK TO own'));
    });

    expect(await notes()).toEqual(['a']);
  });

  it('reports no success after the work has rolled back by itself', async () => {
    await expect(run(() => database().manager.query('ROLLBACK'))).rejects.toThrow('SQL of its own');
  });

  it("nests TypeORM's own transactions, and tables that the outer work took", async () => {
    await run(async () => {
      const outbox = database().table(OutboxRow);
      const save = (type: string) =>
        outbox.save({ id: randomUUID(), type, payload: {}, occurredAt: new Date() });
      await Promise.allSettled([
        outbox.manager.transaction(() => save('undone').then(fail)),
        run(() => save('kept')),
      ]);
    });

    expect(await database().table(OutboxRow).find()).toMatchObject([{ type: 'kept' }]);
  });

  it('gives up when nested work waits for a statement that waits for it', async () => {
    const stuck = run(async () => {
      await database().manager.query('SET LOCAL idle_in_transaction_session_timeout = 50');
      const outer: Promise<unknown>[] = [run(async () => outer[1]), add('a')];
      await Promise.all(outer);
    });

    expect(await stuck.catch(isDatabaseUnavailable)).toBe(true);
  });

  it("makes a savepoint of a transaction that the work starts on TypeORM's runner", async () => {
    await run(async () => {
      const runner = database().manager.queryRunner!;
      await add('a');
      await runner.startTransaction();
      await add('undone');
      await runner.rollbackTransaction();
    });

    expect(await notes()).toEqual(['a']);
  });
});
