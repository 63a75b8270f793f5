import { isScalar, isSeq, parseDocument } from 'yaml';
import { composeEntries } from './compose-entries';

/** Undoes `addToCompose`, whichever port each app has. */
export function withoutServices(source: string, names: readonly string[]): string {
  const file = parseDocument(source);
  for (const name of names) {
    if (file.hasIn(['services', name])) file.deleteIn(['services', name]);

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
  return file.toString({ lineWidth: 110 });
}

/** A digit inside a name, as in `bank2`, stays. */
function withoutNumbers(entry: string): string {
  return entry.replace(/(?<=^|:|:-)\d+/g, '');
}
