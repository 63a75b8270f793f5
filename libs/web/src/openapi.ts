import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { COMMON_STATUSES, type CommonCode } from './problems/problem';
import { idempotencyHeader } from './request/validate';
import { scopeOf, type Route } from './route';

export interface OpenApiDocument {
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: { readonly schemas: { readonly Problem: object }; readonly securitySchemes: object };
  readonly [field: string]: unknown;
}

interface Operation {
  readonly responses: Record<string, { description: string; content?: Record<string, { schema: object }> }>;
  readonly [field: string]: unknown;
}

const problem = z.looseObject({
  type: z.string(),
  title: z.string(),
  status: z.int().min(400).max(599),
  detail: z.string(),
  code: z.string(),
  correlationId: z.string(),
  retryable: z.boolean(),
  violations: z.array(z.object({ field: z.string(), reason: z.string() })).optional(),
});

/** The OpenAPI 3.1 document, made from the same declarations that serve the requests. */
export function describeApi(name: string, routes: readonly Route[], tokenUrl?: string): OpenApiDocument {
  const schemes = securitySchemes(name, tokenUrl);
  const paths: OpenApiDocument['paths'] = {};
  for (const route of routes) {
    const security = Object.keys(schemes).map((scheme) => ({ [scheme]: [scopeOf(name, route)] }));
    paths[route.path] = { ...paths[route.path], [route.method]: { ...describeRoute(route), security } };
  }
  paths['/health/live'] = { get: describeProbe('The process is up', {}) };
  paths['/health/ready'] = {
    get: describeProbe('The database answers', { DATABASE_UNAVAILABLE: 503, INTERNAL_ERROR: 500 }),
  };

  return {
    openapi: '3.1.0',
    info: { title: name, version: '1' },
    paths,
    components: { schemas: { Problem: jsonSchema(problem, 'output') }, securitySchemes: schemes },
  };
}

function describeRoute(route: Route): Operation {
  const { summary, params, query, body, replies, idempotency } = route;
  return {
    summary,
    parameters: [
      ...parameters('path', params),
      ...parameters('query', query),
      ...parameters('header', idempotency && idempotencyHeader),
    ],
    requestBody: body && {
      required: true,
      content: { 'application/json': { schema: jsonSchema(body, 'input') } },
    },
    responses: { ...successes(replies), ...problems({ ...commonProblemsOf(route), ...route.refusals }) },
  };
}

function describeProbe(summary: string, statuses: Record<string, number>): Operation {
  const up = successes({ 200: z.object({ status: z.literal('UP') }) });
  return { summary, tags: ['health'], responses: { ...up, ...problems(statuses) } };
}

function commonProblemsOf({ method, idempotency }: Route): Record<string, number> {
  const impossible: CommonCode[] = ['ROUTE_NOT_FOUND', 'METHOD_NOT_ALLOWED'];
  if (method === 'get') impossible.push('BODY_TOO_LARGE', 'UNSUPPORTED_MEDIA_TYPE');
  if (!idempotency) impossible.push('IDEMPOTENCY_KEY_REUSED');
  return Object.fromEntries(
    Object.entries(COMMON_STATUSES).filter(([code]) => !impossible.includes(code as CommonCode)),
  );
}

function parameters(place: string, schema: z.ZodType | undefined): object[] {
  const { properties = {}, required = [] } = schema ? jsonSchema(schema, 'input') : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

function successes(replies: Route['replies']): Operation['responses'] {
  const responses: Operation['responses'] = {};
  for (const [status, reply] of Object.entries(replies)) {
    const content =
      status === '204' ? undefined : { 'application/json': { schema: jsonSchema(reply, 'output') } };
    responses[status] = { description: STATUS_CODES[status] ?? '', content };
  }
  return responses;
}

function problems(statusByCode: Record<string, number>): Operation['responses'] {
  const responses: Operation['responses'] = {};
  for (const status of new Set(Object.values(statusByCode))) {
    const codes = Object.keys(statusByCode).filter((code) => statusByCode[code] === status);
    const schema = {
      $ref: '#/components/schemas/Problem',
      type: 'object',
      properties: { code: { enum: codes } },
    };
    responses[status] = {
      description: codes.join(', '),
      content: { 'application/problem+json': { schema } },
    };
  }
  return responses;
}

function securitySchemes(name: string, tokenUrl: string | undefined): Record<string, object> {
  const scopes = { [`${name}:read`]: 'Every GET', [`${name}:write`]: 'All other routes' };
  return {
    ...(tokenUrl && {
      clientCredentials: { type: 'oauth2', flows: { clientCredentials: { tokenUrl, scopes } } },
    }),
    bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
  };
}

function jsonSchema(schema: z.ZodType, io: 'input' | 'output'): z.core.JSONSchema.BaseSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}
