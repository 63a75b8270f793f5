import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { RequestHandler } from 'express';

/** Through this, a bundler neither follows a file nor takes in the compiler. */
const load = createRequire(__filename);

/** The routes by which apps play their own upstreams: the default export of each one's `test/sandbox.ts`. */
export function loadOwnUpstreams(appNames: readonly string[], workspace: string): RequestHandler[] {
  return appNames.flatMap((name) => {
    // The build puts a compiled copy beside the sandbox's bundle.
    const places = [
      join(__dirname, 'upstreams', `${name}.js`),
      join(workspace, 'apps', name, 'test/sandbox.ts'),
    ];
    const file = places.find((place) => existsSync(place));
    return file ? [routesIn(file)] : [];
  });
}

function routesIn(file: string): RequestHandler {
  const { default: routes } = exportsOf(file) as { default?: unknown };
  if (typeof routes !== 'function')
    throw new Error(`${file} must have an Express Router as its default export.`);
  return routes as RequestHandler;
}

function exportsOf(file: string): unknown {
  try {
    if (file.endsWith('.js')) return load(file);
    return (load('tsx/cjs/api') as typeof import('tsx/cjs/api')).require(file, __filename);
  } catch (cause) {
    throw new Error(`${file} cannot be loaded. ${String(cause)}`, { cause });
  }
}
