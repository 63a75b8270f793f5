import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TableColumn, type QueryRunner } from 'typeorm';
import { changedMigrations } from '../../src/migrations/changed-migrations';
import { schemaOf } from './sql-app';

describe('changedMigrations', () => {
  const CREATE = 'CREATE TABLE notes (\n  note text,\n  at timestamptz\n)';
  const CHANGED = CREATE.replace('note text', 'note text NOT NULL');
  let folder: string;

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'strata-shipped-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('asks for a new migration to be recorded, and records its SQL and values', async () => {
    const extend = async (runner: QueryRunner) => {
      await runner.addColumn('notes', new TableColumn({ name: 'rank', type: 'int', isNullable: true }));
      await runner.query('INSERT INTO notes VALUES ($1, $2)', ['first', new Date()]);
    };

    expect(await check([CREATE])).toEqual([
      expect.stringMatching(/^Step1790000000000 is new.*UPDATE_MIGRATIONS=1/),
    ]);
    expect(await check([CREATE, extend], { UPDATE_MIGRATIONS: '1' })).toEqual([]);

    expect(await check([CREATE.replaceAll('\n', '\r\n    '), extend])).toEqual([]);
    expect(readFileSync(join(folder, 'Step1790000000001.sql'), 'utf8')).toBe(
      'ALTER TABLE "notes" ADD "rank" int;\n\nINSERT INTO notes VALUES ($1, $2);\n-- with ["first","(now)"]\n',
    );
  });

  it('accepts a change or a removal only by name', async () => {
    await check([CREATE, 'SELECT 1'], { UPDATE_MIGRATIONS: '1' });

    expect(await check([CHANGED], { UPDATE_MIGRATIONS: '1' })).toEqual([
      expect.stringContaining(
        'records:\n  was: note text,\n  is:  note text NOT NULL,\nA database that has run it',
      ),
      expect.stringMatching(/^Step1790000000001 .* removed or renamed/),
    ]);

    await check([CHANGED], { UPDATE_MIGRATIONS: 'Step1790000000000,Step1790000000001' });
    expect(readdirSync(folder)).toEqual(['Step1790000000000.sql']);
    expect(readFileSync(join(folder, 'Step1790000000000.sql'), 'utf8')).toBe(`${CHANGED};\n`);
  });

  it('records ids that the made-up rows have not moved', async () => {
    const seed = async (runner: QueryRunner) => {
      const [{ id }] = await runner.query('INSERT INTO tags DEFAULT VALUES RETURNING id');
      await runner.query('SELECT $1::int', [id]);
    };
    await check(['CREATE TABLE tags (id serial)', seed], { UPDATE_MIGRATIONS: '1' });

    expect(readFileSync(join(folder, 'Step1790000000001.sql'), 'utf8')).toContain('-- with [1]');
  });

  it('accepts nothing in CI', async () => {
    await expect(check([CREATE], { UPDATE_MIGRATIONS: '1', CI: 'true' })).rejects.toThrow(
      'refused when CI is set',
    );
  });

  function check(steps: Parameters<typeof schemaOf>[0], variables = {}) {
    const env = jest.replaceProperty(process, 'env', {
      ...process.env,
      CI: '',
      UPDATE_MIGRATIONS: '',
      ...variables,
    });
    return changedMigrations(schemaOf(steps), folder).finally(() => env.restore());
  }
});
