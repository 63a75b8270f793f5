import type { JsonSchema, OpenApiDocument } from '@strata/web/internal';

export type Content = Readonly<Record<string, { readonly schema?: JsonSchema }>>;

/** The entry of one route in an OpenAPI document. */
export interface Operation {
  readonly parameters?: readonly { name: string; in: string; required: boolean; schema: JsonSchema }[];
  readonly requestBody?: { readonly content: Content; readonly 'x-max-bytes'?: number };
  readonly responses: Readonly<Record<string, { readonly content?: Content }>>;
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
}

/** The names that a route gives to the parts of a request, and OpenAPI's for them. */
const PLACES = { params: 'path', query: 'query', headers: 'header' } as const;

type Place = keyof typeof PLACES;

/** By names such as `GET /books/{id}`. */
export function operationsOf({ paths }: OpenApiDocument): Map<string, Operation> {
  return new Map(
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, entry]) => [
        `${method.toUpperCase()} ${path}`,
        entry as Operation,
      ]),
    ),
  );
}

/** OpenAPI lists parameters one by one. This gives those of one place as the object that they make. */
export function schemaAt(place: Place, { parameters = [] }: Operation): JsonSchema {
  const here = parameters.filter((parameter) => parameter.in === PLACES[place]);
  return {
    type: 'object',
    properties: Object.fromEntries(here.map(({ name, schema }) => [name, schema])),
    required: here.filter(({ required }) => required).map(({ name }) => name),
  };
}

/** Any one of these opens the route. */
export function scopesOf({ security = [] }: Operation): string[] {
  return [...new Set(security.flatMap((choice) => Object.values(choice).flat()))];
}

export function accessOf(operation: Operation): 'token' | 'signature' | 'nothing' {
  if (scopesOf(operation).length > 0) return 'token';
  return operation.responses[401] ? 'signature' : 'nothing';
}
