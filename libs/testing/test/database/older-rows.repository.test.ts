import type { QueryRunner } from 'typeorm';
import { repositorySlice } from '../../src';
import { sqlApp } from './sql-app';

class CreatePrices {
  name = 'CreatePrices1790000000000';
  up = (runner: QueryRunner) => runner.query('CREATE TABLE prices (euros numeric)');
  down = (runner: QueryRunner) => runner.query('DROP TABLE prices');
}

class UseCents {
  name = 'UseCents1790000000001';
  up = (runner: QueryRunner) =>
    runner.query(
      'ALTER TABLE prices ALTER euros TYPE int USING euros * 100; ALTER TABLE prices RENAME euros TO cents',
    );
  down = (runner: QueryRunner) =>
    runner.query(
      'ALTER TABLE prices RENAME cents TO euros; ALTER TABLE prices ALTER euros TYPE numeric USING euros / 100.0',
    );
}

const app = sqlApp('prices', { entities: [], migrations: [CreatePrices, UseCents] });

describe('storeAsOf', () => {
  const slice = repositorySlice(app);

  it('takes rows of an older schema through the later migrations', async () => {
    await slice.storeAsOf(CreatePrices, 'INSERT INTO prices (euros) VALUES (19.9)');

    expect(await slice.sql('SELECT * FROM prices')).toEqual([{ cents: 1990 }]);
  });

  it("leaves today's schema when the rows are refused", async () => {
    await expect(slice.storeAsOf(CreatePrices, 'INSERT INTO prices (cents) VALUES (1)')).rejects.toThrow(
      'column "cents" of relation "prices" does not exist',
    );

    expect(await slice.sql('SELECT cents FROM prices')).toEqual([]);
  });

  it("refuses another app's migration", async () => {
    class Other extends UseCents {}

    await expect(slice.storeAsOf(Other, '')).rejects.toThrow('Other is not among the migrations');
  });
});
