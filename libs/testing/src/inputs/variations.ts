import { isFile, type JsonSchema } from '@strata/web/internal';
import type { Edge } from './edge';
import { oddKeys, plainKeys } from './key-edges';
import { valueEdges, wrongTypes, type Field } from './value-edges';

/** An edge in its place. It is a change and not a value, since ids differ each time that rows are arranged. */
export interface Variation extends Omit<Edge, 'value'> {
  readonly field: string;
  apply(current: unknown): unknown;
}

const DEEPEST = 8;

/** Every way to change one field of a value, at any depth. `within` holds the schemas around this one. */
export function variationsOf(
  schema: unknown,
  given: unknown,
  field: Field,
  within: readonly string[] = [],
): Variation[] {
  const { schemas, isText } = field;
  const key = JSON.stringify(schema ?? {});
  if (within.includes(key) || within.length > DEEPEST) return [];

  const all = schemas.shapesOf(schema).filter(({ type }) => type !== 'null');
  // Where a text will do, a number arrives as one.
  const texts = all.filter(({ type }) => type === 'string');
  const shapes = isText && texts.length > 0 ? texts : all;

  const edges: Edge[] = [];
  const inner = shapes.flatMap((shape, index) => {
    const fits = (value: unknown): boolean =>
      value !== undefined &&
      value !== null &&
      (shapes.length === 1 || isFile(shape) || !schemas.misfit(shape, value));
    const start = (current: unknown): unknown => (fits(current) ? current : schemas.sampleOf(shape));
    const choice = shapes.length > 1 ? ` (choice ${index + 1})` : '';
    edges.push(
      ...valueEdges(shape, start(given), field).map((edge) => ({ ...edge, label: edge.label + choice })),
    );
    return partVariations(shape, start(given), field, [...within, key]).map((variation) => ({
      ...variation,
      label: variation.label + choice,
      apply: (current: unknown): unknown => variation.apply(start(current)),
    }));
  });
  edges.push(...wrongTypes(shapes, given ?? schemas.sampleOf(schema), field));

  const values = edges.map(({ value }) =>
    typeof value === 'object' && value !== null ? value : JSON.stringify(value),
  );
  const own = edges
    .filter((_, index) => values.findIndex((value) => value === values[index]) === index)
    .map(({ value, ...edge }) => ({ ...edge, field: field.name, apply: (): unknown => value }));
  return [...own, ...inner];
}

function partVariations(
  shape: JsonSchema,
  sample: unknown,
  field: Field,
  within: readonly string[],
): Variation[] {
  const inPart = (key: string | number, schema: unknown): Variation[] => {
    const name = `${field.name}.${key}`;
    const missing = { field: name, label: 'missing', apply: (): undefined => undefined };
    const found = variationsOf(schema, partOf(sample, key), { ...field, name }, within);
    return [...(typeof key === 'string' ? [missing] : []), ...found].map((variation) => ({
      ...variation,
      apply: (whole: unknown): unknown => withPart(whole, key, variation.apply(partOf(whole, key))),
    }));
  };

  if (shape.type === 'array')
    return (shape.prefixItems ?? [shape.items]).flatMap((item, index) => inPart(index, item));
  if (shape.type !== 'object') return [];

  const { properties = {}, additionalProperties: others } = shape;
  const named = Object.entries(properties).flatMap(([name, schema]) => inPart(name, schema));
  if (others) {
    const isFreeForm = Object.keys(others).length === 0;
    const keys = plainKeys(shape, field).filter((key) => !Object.hasOwn(properties, key));
    const value = isFreeForm ? 'text' : field.schemas.sampleOf(others);
    // The document says nothing of these, so the app may have rules of its own for them.
    const lenient = (variation: Variation): Variation => ({
      ...variation,
      validity: 'either',
      isFullest: false,
    });
    const values = keys.flatMap((key) => inPart(key, others));
    const underOddKeys = (field.isText ? [] : oddKeys(shape, field)).map(({ label, key }) =>
      lenient({ field: field.name, label, apply: (whole) => withPart(whole, key, value) }),
    );
    return [...named, ...(isFreeForm ? values.map(lenient) : values), ...underOddKeys];
  }
  // OpenAPI cannot say whether an unknown parameter is refused.
  const validity = field.name.startsWith('body') ? undefined : 'either';
  return [
    ...named,
    {
      field: field.name,
      label: 'unknown field',
      validity,
      apply: (whole) => withPart(whole, 'unknown', 'text'),
    },
  ];
}

export function partOf(whole: unknown, key: string | number): unknown {
  return (Object(whole) as Record<string, unknown>)[key];
}

function withPart(whole: unknown, key: string | number, part: unknown): unknown {
  if (Array.isArray(whole)) return Object.assign([...(whole as unknown[])], { [key]: part });
  return { ...(whole as object), [key]: part };
}
