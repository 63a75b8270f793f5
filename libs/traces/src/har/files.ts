import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { MAX_BYTES, MAX_MEGABYTES } from '../limits';
import { type Trace, UnusableTrace } from '../trace';
import { formatHar } from './format-har';
import { parseHar } from './parse-har';

export interface TraceFile extends Trace {
  readonly file: string;
}

/** Synchronous, because Jest must know its tests before it runs any. Throws `UnusableTrace`. */
export function readTrace(file: string): Trace {
  return namingTheFile(file, () => parseHar(readWithinLimit(file)));
}

/** One file, or the `.har` files of a folder by name. None is an error: a diff of nothing would pass. */
export function readTraces(path: string): TraceFile[] {
  const files = isFolder(path) ? namingTheFile(path, () => harFilesIn(path)) : [path];
  return files.map((file) => ({ ...readTrace(file), file }));
}

export function isFolder(path: string): boolean {
  return namingTheFile(path, () => statSync(path).isDirectory());
}

/** Renames into place, so that the file appears whole or not at all. It does not redact: `fromWire` does. */
export async function writeTrace(file: string, trace: Trace): Promise<void> {
  const draft = join(dirname(file), `.${randomUUID()}.tmp`);
  await mkdir(dirname(file), { recursive: true });
  try {
    await writeFile(draft, formatHar(trace), { mode: 0o600, flush: true });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

function harFilesIn(folder: string): string[] {
  // macOS leaves a hidden `._name.har` beside each file that it copies.
  const names = readdirSync(folder).filter((name) => /^[^.].*\.har$/is.test(name));
  if (names.length === 0) throw new UnusableTrace('the folder holds no .har file');
  return names.sort().map((name) => join(folder, name));
}

/** Reads in chunks, because a pipe does not tell its size. */
function readWithinLimit(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= MAX_BYTES;) {
      const chunk = Buffer.allocUnsafe(64 * 1024);
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw new UnusableTrace(`the file is larger than the limit of ${MAX_MEGABYTES} MB`);
  } finally {
    closeSync(descriptor);
  }
}

function namingTheFile<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { errno = 0 } = error as NodeJS.ErrnoException;
    const cause = error instanceof UnusableTrace ? error.message : getSystemErrorMap().get(errno)?.[1];
    throw cause === undefined ? error : new UnusableTrace(`${path}: ${cause}`);
  }
}
