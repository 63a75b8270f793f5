import { cpSync, existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';

/** Copies an installed package, and all that it depends on, into the `node_modules` of a folder. */
export function copyPackage(name: string, importers: readonly string[], folder: string): void {
  const root = importers.map((importer) => findPackage(name, importer)).find(Boolean);
  if (!root) throw new Error(`The bundle needs the package ${name}, which is not installed.`);

  const packages = new Map([[root, name]]);
  for (const [source, packageName] of packages) {
    // A nested package stays nested, since another version of it may lie above.
    const place = relative(dirname(root), source);
    const target = join(folder, 'node_modules', place.startsWith('.') ? packageName : place);
    cpSync(source, target, { recursive: true, filter: (path) => path !== join(source, 'node_modules') });

    const manifest = join(source, 'package.json');
    const { dependencies = {} } = JSON.parse(readFileSync(manifest, 'utf8')) as { dependencies?: object };
    for (const dependency of Object.keys(dependencies)) {
      const found = findPackage(dependency, manifest);
      if (!found) throw new Error(`${packageName} needs the package ${dependency}, which is not installed.`);
      packages.set(found, dependency);
    }
  }
}

/** `require.resolve` would not do: a package need not export its package.json. */
function findPackage(name: string, importer: string): string | undefined {
  const candidates = createRequire(importer).resolve.paths(`${name}/package.json`) ?? [];
  const found = candidates
    .map((modules) => join(modules, name))
    .find((path) => existsSync(join(path, 'package.json')));
  return found && realpathSync(found);
}
