import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../../..');

/** Mirrors the workspace, so that a file finds its neighbours there as it does here. */
export const OUTPUT = 'dist/package';

type Table = Readonly<Record<string, string>>;

export interface Manifest {
  readonly version: string;
  readonly license: string;
  readonly engines: Table;
  readonly optionalDependencies: Table;
  readonly bin: Table;
  readonly exports: Table;
  readonly dependencies: Table;
}

export const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as Manifest;

/** The files that users can import, from the root of the workspace and without their extension. */
export const exportedModules = Object.values(manifest.exports).flatMap(toModule);

export const commandModules = Object.values(manifest.bin).flatMap(toModule);

function toModule(target: string): string[] {
  return new RegExp(`${OUTPUT}/(.+)\\.js$`).exec(target)?.slice(1) ?? [];
}
