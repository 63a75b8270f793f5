import { resolve } from 'node:path';
import { readSettings } from './settings';

describe('readSettings', () => {
  it('takes an empty variable as unset', () => {
    const settings = readSettings({ BASE_PORT: '', DATA_DIR: '', DATABASE_URL: '' }, 4);

    expect(settings).toEqual({ basePort: 3000, dataDir: resolve('.data'), databaseUrl: undefined });
  });

  it.each(['0', '-1', '3e3', 'abc', '65532'])(
    'refuses BASE_PORT=%s when four ports must follow it',
    (port) => {
      expect(() => readSettings({ BASE_PORT: port }, 4)).toThrow('Use a whole number from 1 to 65531.');
    },
  );

  it('names every bad setting at once', () => {
    expect(() => readSettings({ BASE_PORT: 'x', DATABASE_URL: 'mysql://db' }, 4)).toThrow(
      /BASE_PORT.*\nDATABASE_URL/,
    );
  });
});
