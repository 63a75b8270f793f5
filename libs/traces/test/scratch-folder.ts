import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives paths inside a folder that is new for each test. */
export function scratchFolder() {
  let folder = '';
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'strata-traces-'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));
  return (...names: string[]) => join(folder, ...names);
}
