import type { JsonSchema } from '@strata/web/internal';
import { WORDING } from './limit-changes';
import { valuesOf } from './shapes';

const SAYS_NOTHING: Readonly<Record<string, string>> = {
  minLength: '0',
  minItems: '0',
  minProperties: '0',
  uniqueItems: 'false',
  propertyNames: '{"type":"string"}',
};

/** Writes the choices of a union so that two ways to allow the same values come out the same. */
export function inOneSpelling(shapes: JsonSchema[]): JsonSchema[] {
  const open: JsonSchema[] = [];
  const lists = new Map<string, { rest: JsonSchema; values: Set<unknown> }>();
  for (const shape of shapes.map(withPlainLimits)) {
    const values = valuesOf(shape);
    if (!values) open.push(shape);
    for (const value of values ?? []) {
      const own = Object.entries(shape).filter(
        ([key]) => !WORDING.test(key) && !/^(type|enum|const)$/.test(key),
      );
      const rest = { ...Object.fromEntries(own), type: typeOf(value) } as JsonSchema;
      const key = JSON.stringify(rest);
      lists.set(key, { rest, values: new Set([...(lists.get(key)?.values ?? []), value]) });
    }
  }
  const listed = [...lists.values()].map(({ rest, values }) => {
    if (rest.type === 'null' || (rest.type === 'boolean' && values.size === 2)) return rest;
    const type = [...values].every(Number.isInteger) ? 'integer' : rest.type;
    return { ...rest, type, enum: [...values] } as JsonSchema;
  });
  return [...open, ...listed];
}

function typeOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

function withPlainLimits(shape: JsonSchema): JsonSchema {
  const said = Object.entries(shape).filter(([key, value]) => SAYS_NOTHING[key] !== JSON.stringify(value));
  const plain = Object.fromEntries(said) as JsonSchema;
  if (plain.type !== 'integer') return plain;

  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum, exclusiveMaximum, ...rest } = plain;
  const low = Math.max(Math.ceil(minimum), Math.floor(Number(exclusiveMinimum ?? -Infinity)) + 1);
  const high = Math.min(Math.floor(maximum), Math.ceil(Number(exclusiveMaximum ?? Infinity)) - 1);
  if (rest.multipleOf === 1) delete rest.multipleOf;
  // `+ 0` turns -0 into 0.
  return {
    ...rest,
    ...(low > -Infinity && { minimum: low + 0 }),
    ...(high < Infinity && { maximum: high + 0 }),
  };
}
