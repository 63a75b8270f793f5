import type { OpenApiDocument } from '@strata/web/internal';
import addFormats from 'ajv-formats';
import Ajv, { type ValidateFunction } from 'ajv/dist/2020';

export interface SeenReply {
  readonly status: number;
  /** The media type, without its parameters. */
  readonly type: string;
  readonly body: unknown;
}

const ajv = addFormats(new Ajv({ allErrors: true, strict: false }));
const validators = new WeakMap<object, ValidateFunction>();

/** How a reply departs from the app's OpenAPI document, or undefined if it does not. */
export function departure(
  document: OpenApiDocument,
  method: string,
  path: string,
  reply: SeenReply,
): string | undefined {
  const { status, type, body } = reply;
  if (method === 'HEAD' || (status === 200 && /^\/(docs|openapi\.json)/.test(path))) return undefined;

  const operation = Object.entries(document.paths)
    .filter(([template]) => fits(template, path))
    .map(([, operations]) => operations[method.toLowerCase()])
    .find(Boolean);
  // Where there is no such operation, the only right answer is a problem.
  const noSuchOperation = {
    content: { 'application/problem+json': { schema: document.components.schemas.Problem } },
  };
  const described: { content?: Record<string, { schema: object }> } | undefined = operation
    ? operation.responses[status]
    : noSuchOperation;
  if (!described) return `the status ${status} is not listed`;
  if (!described.content) return undefined;

  const schema = described.content[type]?.schema;
  if (!schema) return `the media type "${type}" is not listed for ${status}`;

  const validate = validators.get(schema) ?? ajv.compile({ ...schema, components: document.components });
  validators.set(schema, validate);
  return validate(body) ? undefined : ajv.errorsText(validate.errors, { dataVar: 'body' });
}

function fits(template: string, path: string): boolean {
  const wanted = template.split('/');
  const actual = path.replace(/(.)\/$/, '$1').split('/');
  return (
    wanted.length === actual.length &&
    wanted.every((part, index) =>
      part.startsWith('{') ? actual[index] : part.toLowerCase() === actual[index]?.toLowerCase(),
    )
  );
}
