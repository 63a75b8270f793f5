import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, normalize } from 'node:path';
import { applyEdit, type Edit } from './bug';

const NEEDED = [
  'apps',
  'libs',
  'tools',
  'docs',
  '.env.example',
  '.local.env',
  'package.json',
  'jest.config.js',
  'tsconfig.base.json',
  'tsconfig.json',
];

/** Runs `work` on a copy of the working tree, and removes the copy afterwards. */
export async function withScratchCopy<T>(root: string, work: (copy: string) => Promise<T>): Promise<T> {
  const copy = await newFolder(root);
  try {
    // Through a link that stayed a link, an edit would reach the original.
    for (const name of NEEDED.filter((name) => existsSync(join(root, name))))
      await cp(join(root, name), join(copy, name), {
        recursive: true,
        dereference: true,
        // It has packages of its own, and no tests.
        filter: (path) => path !== join(root, 'tools/site'),
      });
    await symlink(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction');
    return await work(copy);
  } finally {
    await rm(copy, { recursive: true, force: true });
  }
}

export function withScratchCopies<T>(
  root: string,
  count: number,
  work: (copies: string[]) => Promise<T>,
): Promise<T> {
  if (count === 0) return work([]);
  return withScratchCopy(root, (copy) =>
    withScratchCopies(root, count - 1, (others) => work([copy, ...others])),
  );
}

/** Runs `work` with the edits made, and undoes them afterwards. */
export async function withEdits<T>(copy: string, edits: readonly Edit[], work: () => T): Promise<Awaited<T>> {
  const [edit, ...others] = edits;
  if (!edit) return await work();
  // Anywhere else, an edit could reach real files, as it would through the link to node_modules.
  if (!/^(apps|libs|tools)[\\/]/.test(normalize(edit.file)))
    throw new Error(`${edit.file} is not in apps, libs or tools.`);

  const file = join(copy, edit.file);
  const original = existsSync(file) ? await readFile(file, 'utf8') : undefined;
  if (edit.from === '' && original !== undefined) throw new Error(`It creates ${edit.file}, which exists.`);
  if (edit.from !== '' && original === undefined)
    throw new Error(`It edits ${edit.file}, which does not exist.`);
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(
      file,
      original === undefined ? edit.to : applyEdit(original.replaceAll('\r\n', '\n'), edit),
    );
    return await withEdits(copy, others, work);
  } finally {
    await (original === undefined ? rm(file, { force: true }) : writeFile(file, original));
  }
}

/** Removes the records of migrations that `work` adds. Left there, they would fail the next bug's tests. */
export async function withoutNewRecords<T>(copy: string, work: () => Promise<T>): Promise<T> {
  const apps = join(copy, 'apps');
  const records = async (): Promise<string[]> =>
    (await readdir(apps, { recursive: true })).filter((file) => file.endsWith('.sql'));
  const before = await records();
  try {
    return await work();
  } finally {
    for (const file of await records()) if (!before.includes(file)) await rm(join(apps, file));
  }
}

/** Jest's cache goes by path, so a copy takes the first free one of the same few paths every time. */
async function newFolder(root: string, number = 1): Promise<string> {
  const checkout = createHash('sha256').update(root).digest('hex').slice(0, 8);
  const folder = join(await realpath(tmpdir()), `strata-bug-lab-${checkout}-${number}`);
  return mkdir(folder, { mode: 0o700 }).then(
    () => folder,
    (error: NodeJS.ErrnoException) =>
      error.code === 'EEXIST' ? newFolder(root, number + 1) : Promise.reject(error),
  );
}
