import { z } from 'zod';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

const PREFIX = '#/components/schemas/';

/**
 * Turns zod schemas into JSON Schema for one document. Zod puts a named or recursive schema under a `$defs`
 * of its own and refers to it from the root, which in OpenAPI is the whole document. So those move here.
 */
export class Components {
  readonly schemas: Record<string, JsonSchema> = {};

  describe(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
    const {
      $schema,
      $defs = {},
      ...root
    } = z.toJSONSchema(schema, {
      io,
      override: (part) => {
        if (io === 'input') listBooleanWords(part);
        keepSamples(part);
      },
    });
    const parts = Object.entries($defs).map(([id, part]) => ({
      ref: `#/$defs/${id.replaceAll('~', '~0').replaceAll('/', '~1')}`,
      id: id.startsWith('__schema') ? 'Schema' : id.replace(/[^\w.-]/g, '_'),
      part,
      number: 1,
    }));
    const refersToItself = JSON.stringify([root, $defs]).includes('"$ref":"#"');
    if (refersToItself) parts.push({ ref: '#', id: 'Schema', part: root, number: 1 });

    const nameOf = ({ id, number }: (typeof parts)[number]): string => (number > 1 ? `${id}${number}` : id);
    const moved = (json: JsonSchema): JsonSchema =>
      JSON.parse(JSON.stringify(json), (key, value: unknown) => {
        const target = key === '$ref' && parts.find(({ ref }) => ref === value);
        return target ? PREFIX + nameOf(target) : value;
      }) as JsonSchema;

    // One id can stand for two schemas, such as what is sent and what is answered. The second gets a number.
    const clashes = (entry: (typeof parts)[number], index: number): boolean =>
      parts.slice(0, index).some((other) => nameOf(other) === nameOf(entry)) ||
      (Object.hasOwn(this.schemas, nameOf(entry)) &&
        JSON.stringify(this.schemas[nameOf(entry)]) !== JSON.stringify(moved(entry.part)));
    for (let entry = parts.find(clashes); entry; entry = parts.find(clashes)) entry.number++;

    for (const entry of parts) this.schemas[nameOf(entry)] = moved(entry.part);
    return moved(refersToItself ? { $ref: '#' } : root);
  }

  /** For the schema of a path, a query or headers, whose fields OpenAPI lists one by one. */
  describeFields(schema: z.ZodType | undefined): { fields: Record<string, JsonSchema>; required: string[] } {
    const object = schema ? this.resolve(this.describe(schema, 'input')) : {};
    return { fields: this.fieldsOf(object), required: object.required ?? [] };
  }

  fieldsOf({ properties = {} }: JsonSchema): Record<string, JsonSchema> {
    return Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, this.resolve(field)]));
  }

  /** Follows a `$ref`. The schemas `true` and `false` read as an empty one. */
  resolve(schema: unknown): JsonSchema {
    const { $ref, ...own } = Object(schema) as JsonSchema;
    return $ref === undefined ? own : { ...this.resolve(this.schemas[$ref.slice(PREFIX.length)]), ...own };
  }
}

interface Converted {
  readonly zodSchema: z.core.$ZodType;
  readonly jsonSchema: JsonSchema;
}

/** Zod describes `z.stringbool()` as any text, though it takes only a few words. */
function listBooleanWords({ zodSchema, jsonSchema }: Converted): void {
  const { truthy, falsy } = zodSchema._zod.bag as { truthy?: string[]; falsy?: string[] };
  if (truthy && falsy && jsonSchema.type === 'string' && !jsonSchema.pattern)
    jsonSchema.enum ??= [...truthy, ...falsy];
}

/** Zod drops these from a schema that transforms. In `.meta()` they are written as a caller sends them. */
function keepSamples({ zodSchema, jsonSchema }: Converted): void {
  const meta = z.globalRegistry.get(zodSchema) ?? {};
  for (const key of ['examples', 'default']) if (key in meta) jsonSchema[key] = meta[key];
}
