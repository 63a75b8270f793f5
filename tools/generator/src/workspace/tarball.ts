import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { STRATA } from '@strata/launcher';
import { run } from './run';

/** Packs the Strata that is running, and returns the file's name. */
export function writeTarball(folder: string): string {
  mkdirSync(folder, { recursive: true });
  const pack = (source: string): string =>
    run(source, 'npm', 'pack', '--silent', '--pack-destination', folder);
  if (existsSync(join(STRATA, 'package.json'))) return pack(STRATA);

  // Installed, it is built already, and lacks the sources that its `prepare` script needs.
  const copy = mkdtempSync(join(tmpdir(), 'strata-'));
  try {
    cpSync(join(STRATA, '../..'), copy, { recursive: true, verbatimSymlinks: true });
    const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8')) as object;
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    return pack(copy);
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
