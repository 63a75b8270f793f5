import { isFile, type JsonSchema } from '@strata/web/internal';
import { valuesOf } from '../contract/shapes';
import type { Edge } from './edge';
import { fileEdges, isUpload, sampleFile } from './files';
import { numberEdges } from './number-edges';
import type { Schemas } from './schemas';
import { textEdges } from './text-edges';

export interface Field {
  /** Such as `body.lines.0.name`. */
  readonly name: string;
  readonly schemas: Schemas;
  /** In a URL, a header or a form, where there is no null and every value travels as text. */
  readonly isText: boolean;
  readonly maxBodyBytes: number;
}

const MANY_ITEMS = 1000;
const ONE_OF_EACH = { null: null, 'a text': 'text', 'a number': 7, 'a list': [], 'an object': {} };
const NESTED_ODD_TEXT: Edge[] = [
  { label: 'NUL in a nested key', value: { 'a\0b': 1 }, validity: 'either' },
  { label: 'NUL in a nested value', value: { list: ['a\0b'] }, validity: 'either' },
];

/** The values to try in place of a whole field. */
export function valueEdges(shape: JsonSchema, sample: unknown, field: Field): Edge[] {
  const values = valuesOf(shape);
  if (values) {
    const listed = values.map((value) => ({ label: `listed ${String(value)}`, value }));
    return [...listed, { label: 'not listed', value: 'not-listed' }];
  }
  if (isFile(shape))
    return fileEdges(shape, isUpload(sample) ? sample : sampleFile(shape), field.maxBodyBytes);

  const texts = (): Edge[] =>
    textEdges(
      shape,
      typeof sample === 'string' ? sample : '',
      field.name,
      (text) => !field.schemas.misfit(shape, text),
    );
  switch (shape.type) {
    case 'null':
    case 'object':
      return [];
    case 'boolean':
      return [true, false].map((value) => ({ label: String(value), value }));
    case 'integer':
    case 'number':
      return numberEdges(shape);
    case 'array':
      return listEdges(shape, [sample].flat()[0] ?? field.schemas.sampleOf(shape.items), field);
    case undefined:
      return [...texts(), ...(field.isText ? [] : NESTED_ODD_TEXT)];
    default:
      return texts();
  }
}

function listEdges(
  { minItems = 0, maxItems, prefixItems }: JsonSchema,
  item: unknown,
  { isText }: Field,
): Edge[] {
  if (prefixItems || item === undefined) return [];
  const most = maxItems ?? (isText ? MANY_ITEMS / 10 : MANY_ITEMS);
  const counts = {
    'fewest items': minItems,
    'too few items': minItems - 1,
    'most items': most,
    'one more item': most + 1,
  };
  // As text, an empty list is the same as none.
  return Object.entries(counts)
    .filter(([, count]) => count >= (isText ? 1 : 0) && count <= 100 * MANY_ITEMS)
    .map(([label, count]) => ({ label, value: Array<unknown>(count).fill(item) }));
}

export function wrongTypes(shapes: JsonSchema[], sample: unknown, { name, isText }: Field): Edge[] {
  if (shapes.some(isFile))
    return name === 'body' ? [] : [{ label: 'text for a file', value: 'text', validity: 'invalid' }];
  if (!isText) {
    const isOwnType = (value: unknown): boolean =>
      typeof value !== 'object' &&
      shapes.some(({ type }) => (type === 'integer' ? 'number' : type) === typeof value);
    return Object.entries(ONE_OF_EACH).flatMap(([label, value]) =>
      isOwnType(value) ? [] : { label, value },
    );
  }
  if (shapes.some(({ type }) => type === 'array' || type === 'object')) return [];
  return [
    ...(shapes.some(({ type }) => type === 'string') ? [] : [{ label: 'a text', value: 'text' }]),
    ...(/^(query|body)\./.test(name) ? [{ label: 'sent twice', value: [sample, sample] }] : []),
  ];
}
