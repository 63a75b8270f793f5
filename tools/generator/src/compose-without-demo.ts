import { isScalar, isSeq, parseDocument, type Document } from 'yaml';
import { composeEntries } from './compose-entries';

export function composeWithoutDemo(source: string, apps: readonly string[]): string {
  const file = parseDocument(source);
  for (const app of apps) removeApp(file, app);
  removePayouts(file);
  return file.toString({ lineWidth: 110 });
}

/** Undoes `addToCompose`, whichever port the app has. */
function removeApp(file: Document, name: string): void {
  remove(file, 'services', name);

  for (const [path, entry] of composeEntries(name, 0)) {
    const isOthers = (item: unknown): boolean => withoutNumbers(String(item)) !== withoutNumbers(entry);
    const list = file.getIn(['services', ...path], true);
    if (isSeq(list)) list.items = list.items.filter(isOthers);
    if (isScalar(list)) {
      list.value = String(list.value)
        .split(/\s*,\s*/)
        .filter(isOthers)
        .join(', ');
      if (!list.value) list.type = 'QUOTE_SINGLE';
    }
  }
}

/** The sandbox keeps the demo's payouts in a volume. Any other volume that it has been given stays. */
function removePayouts(file: Document): void {
  const list = file.getIn(['services', 'sandbox', 'volumes'], true);
  if (!isSeq(list)) return;
  list.items = list.items.filter((mount) => !String(mount).startsWith('sandbox:'));
  if (list.items.length === 0) remove(file, 'services', 'sandbox', 'volumes');
  remove(file, 'services', 'sandbox', 'environment', 'SANDBOX_PAYMENTS_FILE');
  remove(file, 'volumes', 'sandbox');
}

function remove(file: Document, ...path: string[]): void {
  if (file.hasIn(path)) file.deleteIn(path);
}

/** A digit inside a name, as in `bank2`, stays. */
function withoutNumbers(entry: string): string {
  return entry.replace(/(?<=^|:|:-)\d+/g, '');
}
