import { Components, type JsonSchema } from '../openapi/components';
import type { Route } from '../route';

const DEFAULT_MAX_BYTES = 100_000;

export interface BodyFormat {
  readonly kind: 'json' | 'raw' | 'form';
  readonly mediaTypes: readonly string[];
  readonly maxBytes: number;
  /** The schemas of the files that it holds. */
  readonly files: readonly JsonSchema[];
  /** The fields of a form that are lists, even when they are sent once. */
  readonly lists: readonly string[];
}

/** The schema decides how a body travels, so the two cannot disagree. */
export function bodyFormatOf(route: Route): BodyFormat {
  const { body, maxBodyBytes: maxBytes = DEFAULT_MAX_BYTES } = route;
  const components = new Components();
  const schema = body ? components.resolve(components.describe(body, 'input')) : {};
  const fields = Object.entries(components.fieldsOf(schema));
  const files = [schema, ...fields.map(([, field]) => components.resolve(field.items ?? field))].filter(
    isFile,
  );

  if (files.length === 0)
    return { kind: 'json', mediaTypes: ['application/json'], maxBytes, files, lists: [] };
  if (isFile(schema)) {
    const mediaTypes = (schema.anyOf ?? [schema]).map(({ contentMediaType }) => contentMediaType ?? '*/*');
    return { kind: 'raw', mediaTypes, maxBytes, files, lists: [] };
  }
  const lists = fields.filter(([, { type }]) => type === 'array').map(([name]) => name);
  return { kind: 'form', mediaTypes: ['multipart/form-data'], maxBytes, files, lists };
}

export function isFile({ contentEncoding }: JsonSchema): boolean {
  return contentEncoding === 'binary';
}
