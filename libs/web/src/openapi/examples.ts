import type { Components, JsonSchema } from './components';

const BY_FORMAT: Readonly<Record<string, string>> = {
  date: '2030-01-31',
  'date-time': '2030-01-31T12:00:00Z',
  email: 'ada@example.com',
  uri: 'https://example.com/',
  uuid: '00000000-0000-4000-8000-000000000001',
};

/** Schemas that refer to each other would otherwise give an enormous example. */
const OPTIONAL_DEPTH = 4;

/** What the try-it page fills in: the schema's first example, or else the plainest value that fits. */
export function exampleOf(reference: unknown, components: Components, within: unknown[] = []): unknown {
  const { $ref } = Object(reference) as JsonSchema;
  if ($ref && within.includes($ref)) return undefined;
  const inner = (part: unknown): unknown => exampleOf(part, components, [...within, $ref]);

  const schema = components.resolve(reference);
  const stated = statedExample(schema);
  if (stated !== undefined) return stated;
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(inner).find((example) => example !== undefined);

  switch ([schema.type].flat()[0]) {
    case 'object': {
      // A record over an enum requires keys that it does not list as properties.
      const unlisted = (schema.required ?? []).filter(
        (name) => !Object.hasOwn(schema.properties ?? {}, name),
      );
      const others = unlisted.map((name) => [name, schema.additionalProperties] as const);
      const shown = [...Object.entries(schema.properties ?? {}), ...others].filter(
        ([name, field]) =>
          schema.required?.includes(name) ||
          (within.length < OPTIONAL_DEPTH && !isGuess(components.resolve(field))),
      );
      const fields = shown.map(([name, field]) => [name, inner(field)] as const);
      return Object.fromEntries(fields.filter(([, example]) => example !== undefined));
    }
    case 'array': {
      if (schema.prefixItems) return schema.prefixItems.map(inner);
      const item = inner(schema.items);
      return item === undefined ? [] : Array<unknown>(schema.minItems || 1).fill(item);
    }
    case 'integer':
    case 'number':
      return numberIn(schema);
    case 'boolean':
      return true;
    case 'string':
      return 'text'.padEnd(schema.minLength ?? 0, 't').slice(0, schema.maxLength);
    default:
      return null;
  }
}

function statedExample(schema: JsonSchema): unknown {
  const stated = [
    schema.examples?.[0],
    schema.default,
    schema.const,
    schema.enum?.[0],
    BY_FORMAT[schema.format ?? ''],
  ];
  return stated.find((example) => example !== undefined);
}

/** Text may have rules that only its `.refine()` knows, so an optional field without an example is left out. */
function isGuess(schema: JsonSchema): boolean {
  return (
    statedExample(schema) === undefined &&
    [schema.type, ...(schema.anyOf ?? []).map(({ type }) => type)].flat().includes('string')
  );
}

function numberIn({
  minimum = -Infinity,
  maximum = Infinity,
  exclusiveMinimum,
  exclusiveMaximum,
  multipleOf = 1,
}: JsonSchema): number {
  const low = typeof exclusiveMinimum === 'number' ? exclusiveMinimum : minimum;
  const high = typeof exclusiveMaximum === 'number' ? exclusiveMaximum : maximum;
  const fits = (value: number): boolean =>
    value >= low && value <= high && value !== exclusiveMinimum && value !== exclusiveMaximum;
  return (
    [multipleOf, low, low + multipleOf, high, high - multipleOf].filter(Number.isFinite).find(fits) ??
    (low + high) / 2
  );
}
