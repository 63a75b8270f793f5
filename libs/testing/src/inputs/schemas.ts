import { Components, exampleOf, isFile, type JsonSchema, type OpenApiDocument } from '@strata/web/internal';
import { checkFor } from '../context/json-schema';
import { shapesOf } from '../contract/shapes';
import { isUpload, sampleFile } from './files';

/** What the sweep asks of the schemas in one document. */
export class Schemas {
  private readonly components = new Components();

  constructor(readonly document: OpenApiDocument) {
    Object.assign(this.components.schemas, document.components.schemas);
  }

  shapesOf(schema: unknown): JsonSchema[] {
    return shapesOf(schema, this.document);
  }

  /** What the try-it page shows, with a file wherever one belongs. */
  sampleOf(schema: unknown): unknown {
    const [shape = {}] = this.shapesOf(schema);
    const example = this.filesFor(shape) ?? exampleOf(schema, this.components);
    const files = Object.entries(shape.properties ?? {})
      .map(([name, field]) => [name, this.filesFor(field)] as const)
      .filter(([, file]) => file);
    return files.length > 0 ? { ...(example as object), ...Object.fromEntries(files) } : example;
  }

  /** Why the value does not fit, or undefined if it does. A file counts as a text of its size. */
  misfit(schema: JsonSchema, value: unknown): string | undefined {
    return checkFor(schema, this.document.components)(withoutFiles(value), 'request');
  }

  private filesFor(schema: unknown): unknown {
    const [shape = {}] = this.shapesOf(schema);
    const [item = {}] = this.shapesOf(shape.items);
    if (isFile(item)) return Array<unknown>(shape.minItems || 1).fill(sampleFile(item));
    return isFile(shape) ? sampleFile(shape) : undefined;
  }
}

function withoutFiles(value: unknown): unknown {
  if (isUpload(value)) return 'x'.repeat(value.bytes.length);
  if (Array.isArray(value)) return value.map(withoutFiles);
  if (typeof value !== 'object' || value === null) return value;
  const present = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(present.map(([name, field]) => [name, withoutFiles(field)]));
}
