import { colourIsWanted, typedInFolder } from './terminal';

describe('relative paths', () => {
  const npm = { INIT_CWD: '/repo/docs', npm_package_json: '/repo/package.json' };

  it('start where `npm run trace` was typed', () => {
    expect(typedInFolder({ ...npm, npm_lifecycle_event: 'trace' }, '/repo')).toBe('/repo/docs');
  });

  it('start in the working directory under another script, or after a script has moved', () => {
    expect(typedInFolder({ ...npm, npm_lifecycle_event: 'test' }, '/repo')).toBe('/repo');
    expect(typedInFolder({ ...npm, npm_lifecycle_event: 'trace' }, '/tmp')).toBe('/tmp');
  });
});

describe('colour', () => {
  it('is for terminals only, and NO_COLOR turns it off', () => {
    expect(colourIsWanted({}, true)).toBe(true);
    expect(colourIsWanted({}, undefined)).toBe(false);
    expect(colourIsWanted({ NO_COLOR: '1' }, true)).toBe(false);
  });
});
