import { z } from 'zod';
import { nameOf, scopesOf, type Route } from '../route';
import { Components } from './components';
import { describeProbe, describeRoute, type Operation } from './operations';

export interface OpenApiDocument {
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: {
    readonly schemas: { readonly Problem: object; readonly [name: string]: object };
    readonly securitySchemes: object;
  };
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
export function describeApi(
  name: string,
  routes: readonly Route[],
  tokenUrl?: string,
  checksOwnResources = false,
): OpenApiDocument {
  const components = new Components();
  const Problem = (components.schemas.Problem = components.describe(problem, 'output'));
  const schemes = securitySchemes(name, routes, tokenUrl);
  const paths: OpenApiDocument['paths'] = {};
  for (const route of routes) {
    const scopes = scopesOf(name, route) ?? [];
    // Any one entry is enough, and an empty list means that no token is needed.
    const security = Object.keys(schemes).flatMap((scheme) => scopes.map((scope) => ({ [scheme]: [scope] })));
    const operation = { ...describeOrName(route, components), security };
    paths[route.path] = { ...paths[route.path], [route.method]: operation };
  }
  paths['/health/live'] = { get: describeProbe('The process is up', {}) };
  paths['/health/ready'] = {
    get: describeProbe('The app can serve requests', {
      DATABASE_UNAVAILABLE: 503,
      ...(checksOwnResources && { UPSTREAM_UNAVAILABLE: 503 }),
      INTERNAL_ERROR: 500,
    }),
  };

  return {
    openapi: '3.1.0',
    info: { title: name, version: '1' },
    paths,
    components: { schemas: { ...components.schemas, Problem }, securitySchemes: schemes },
  };
}

/** Zod's own error does not say where the schema is. */
function describeOrName(route: Route, components: Components): Operation {
  try {
    return describeRoute(route, components);
  } catch (cause) {
    throw new Error(
      `${nameOf(route)} has a schema that OpenAPI cannot describe: ${(cause as Error).message}. Describe what travels, and convert it. For a time, take z.iso.datetime().transform((text) => new Date(text)), and answer with timeOut.`,
      { cause },
    );
  }
}

/** The two scopes that every app has, and those that its routes name. */
export function declaredScopes(name: string, routes: readonly Route[]): string[] {
  return [
    ...new Set([`${name}:read`, `${name}:write`, ...routes.flatMap((route) => scopesOf(name, route) ?? [])]),
  ];
}

function securitySchemes(
  name: string,
  routes: readonly Route[],
  tokenUrl: string | undefined,
): Record<string, object> {
  const opened = (scope: string): string =>
    routes
      .filter((route) => scopesOf(name, route)?.includes(scope))
      .map(({ summary }) => summary)
      .join('; ');
  const scopes = Object.fromEntries(declaredScopes(name, routes).map((scope) => [scope, opened(scope)]));
  return {
    ...(tokenUrl && {
      clientCredentials: { type: 'oauth2', flows: { clientCredentials: { tokenUrl, scopes } } },
    }),
    bearer: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
  };
}
