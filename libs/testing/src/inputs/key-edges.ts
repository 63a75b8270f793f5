import type { JsonSchema } from '@strata/web/internal';
import { valuesOf } from '../contract/shapes';
import { textEdges } from './text-edges';
import type { Field } from './value-edges';

/** The keys under which the values of a record are tried: those that it lists, or else one that fits. */
export function plainKeys({ propertyNames }: JsonSchema, { schemas }: Field): string[] {
  const names = schemas.shapesOf(propertyNames);
  const listed = names.flatMap((shape) => valuesOf(shape) ?? []).map(String);
  if (listed.length > 0) return listed;
  const fits = !propertyNames || !schemas.misfit(Object(propertyNames) as JsonSchema, 'key');
  return [fits ? 'key' : String(schemas.sampleOf(propertyNames))];
}

/** A key is a text that the caller chooses, and it is stored like any other. */
export function oddKeys(
  { propertyNames }: JsonSchema,
  { schemas, name }: Field,
): { label: string; key: string }[] {
  const [shape = {}] = schemas.shapesOf(propertyNames);
  if (valuesOf(shape)) return [{ label: 'key: not listed', key: 'not-listed' }];
  return textEdges(shape, 'key', name, (text) => !schemas.misfit(shape, text)).map(({ label, value }) => ({
    label: `key: ${label}`,
    key: String(value),
  }));
}
