import { readdirSync, watch, type FSWatcher } from 'node:fs';
import { basename, join } from 'node:path';

const SOURCE = /^[^.].*(?<!\.test)\.(ts|js|json)$/;
/** No running app loads anything from these. */
const SKIPPED_FOLDER = /\/(\.[^/]*|node_modules|dist|test|libs\/(kit|testing|local-postgres))$/;
/** One save can be several events, and "save all" is several files. */
const QUIET_MS = 100;

/**
 * Tells of each save under `roots`, and returns how to stop. It watches each folder by itself, because Node's
 * recursive watch on Linux follows files, and loses one that an editor saves by replacing it.
 */
export function watchSources(roots: readonly string[], onSave: (file: string) => void): () => void {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;

  function changed(path: string): void {
    // A folder that was removed and made again needs a new watcher.
    const isFolder = follow(path);
    if (!isFolder && !SOURCE.test(basename(path))) return;
    clearTimeout(timer);
    timer = setTimeout(onSave, QUIET_MS, path);
  }

  function follow(folder: string): boolean {
    if (SKIPPED_FOLDER.test(folder)) return false;
    watchers.get(folder)?.close();
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      const watcher = watch(folder, (_event, name) => name && changed(join(folder, name)));
      watchers.set(
        folder,
        watcher.on('error', () => watcher.close()),
      );
      for (const entry of entries) if (entry.isDirectory()) follow(join(folder, entry.name));
      return true;
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
      throw error;
    }
  }

  roots.forEach(follow);
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers.values()) watcher.close();
  };
}
