import { isObject, type Json, type JsonObject } from '../json';
import { describeChange } from './describe-change';
import { digest, essence } from './noise';
import { pairUp } from './pairing';
import { type Path, subject } from './path';
import type { Review } from './review';

type Field = [name: string, value: Json];

export function compareValues(before: Json, after: Json, path: Path, review: Review): void {
  if (review.isIgnored(path)) return;
  if (isObject(before) && isObject(after)) return compareObjects(before, after, path, review);
  if (Array.isArray(before) && Array.isArray(after)) return compareLists(before, after, path, review);

  if (essence(before, path, review.isIgnored) !== essence(after, path, review.isIgnored)) {
    const [kind, words] = describeChange(before, after);
    review.report(kind, path, subject(path) + words, before, after);
  } else if (typeof before === 'string' && typeof after === 'string') {
    review.followIds(path, before, after);
  }
}

function compareObjects(before: JsonObject, after: JsonObject, path: Path, review: Review): void {
  const fields = (object: JsonObject): Field[] =>
    Object.entries(object).filter(([name]) => !review.isIgnored([...path, name]));
  // A field that went and one that came are a rename if they are spelled alike or hold the same value.
  const { pairs, removed, added } = pairUp(fields(before), fields(after), [
    ([name]): string => name,
    ([name]): string => name.toLowerCase().replace(/[-_]/g, ''),
    ([, value]): string => digest(essence(value, [], review.isIgnored)),
  ]);

  for (const [{ item: earlier }, { item: later }] of pairs) {
    const [[oldName, was], [newName, is]] = [earlier, later];
    const place = [...path, oldName];
    if (oldName !== newName) {
      review.report('field-renamed', place, `${subject(place)} renamed to \`${newName}\``, oldName, newName);
    }
    compareValues(was, is, place, review);
  }
  for (const [name, value] of removed.map(({ item }) => item)) {
    review.report('field-removed', [...path, name], `${subject([...path, name])} removed`, value);
  }
  for (const [name, value] of added.map(({ item }) => item)) {
    review.report('field-added', [...path, name], `${subject([...path, name])} added`, undefined, value);
  }
}

function compareLists(before: Json[], after: Json[], path: Path, review: Review): void {
  const byContent = (item: Json): string => digest(essence(item, [...path, '*'], review.isIgnored));
  const byPosition = (): string => '';
  // Where the length changed, equal items pair first, so that one missing item does not shift the rest.
  const keys = before.length === after.length ? [byPosition] : [byContent, byPosition];
  const { pairs, removed, added } = pairUp(before, after, keys);

  for (const [earlier, later] of pairs)
    compareValues(earlier.item, later.item, [...path, earlier.index], review);
  for (const { item, index } of removed) {
    review.report(
      'item-removed',
      [...path, index],
      `${subject([...path, index])} removed from its list`,
      item,
    );
  }
  for (const { item, index } of added) {
    const message = `${subject([...path, index])} added to its list`;
    review.report('item-added', [...path, index], message, undefined, item);
  }
}
