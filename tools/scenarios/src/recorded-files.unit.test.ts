import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTrace } from '@strata/traces/internal';
import { STORIES } from './stories';

const apps = join(__dirname, '../../../apps');
const files = readdirSync(apps, { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.har'),
);

describe('the recorded scenarios', () => {
  it('include every story', () => {
    expect(files).toEqual(
      expect.arrayContaining(STORIES.map(({ app, name }) => `${app}/test/scenarios/${name}.har`)),
    );
  });

  it.each(files)('hold no token or secret in %s', (file) => {
    const { exchanges, given = [] } = readTrace(join(apps, file));
    const credentials = [...exchanges, ...given.flat()].flatMap(({ request }) =>
      request.headers.filter(([name]) => /^authorization$/i.test(name)),
    );

    expect(readFileSync(join(apps, file), 'utf8')).not.toMatch(
      /eyJ[\w-]{8,}|client_secret|access_token|\bdemo\b|oauth\/token/,
    );
    expect(credentials.filter(([, value]) => value !== 'Bearer REDACTED')).toEqual([]);
  });
});
