import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Application,
  type Context,
  Converter,
  type DeclarationReflection,
  type TypeDocOptions,
} from 'typedoc';
import type { PluginOptions } from 'typedoc-plugin-markdown';
import { GENERATED, ROOT } from './pages';

/** What a user imports, and its source. */
const ENTRIES = {
  'strata-kit': 'libs/kit/src/index.ts',
  'strata-kit/jest': 'libs/kit/jest/with-strata.js',
  'strata-kit/vitest': 'libs/kit/vitest/with-strata.js',
  ...packageEntries(),
};

const OPTIONS: TypeDocOptions & PluginOptions & { placeInternalsInOwningModule: boolean } = {
  name: 'API reference',
  entryPoints: Object.values(ENTRIES).map((source) => join(ROOT, source)),
  tsconfig: join(ROOT, 'tools/site/tsconfig.reference.json'),
  plugin: ['typedoc-plugin-markdown', 'typedoc-plugin-missing-exports'],
  // A user holds a slice, or passes options, without ever importing the type.
  placeInternalsInOwningModule: true,
  out: join(ROOT, GENERATED, 'reference'),
  readme: 'none',
  router: 'module',
  // `npm run typecheck` does that.
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  excludeProtected: true,
  groupOrder: ['Functions', 'Variables', 'Classes', '*'],
  sortEntryPoints: false,
  flattenOutputFiles: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  expandObjects: true,
  expandParameters: true,
  parametersFormat: 'table',
  typeDeclarationFormat: 'table',
};

/** Writes a page for each entry, and throws if a public name has no doc comment. */
export async function writeReference(): Promise<void> {
  const typedoc = await Application.bootstrapWithPlugins(OPTIONS);
  const bare: string[] = [];
  function readEntries({ project: { children: entries = [] } }: Context): void {
    const names = Object.keys(ENTRIES);
    if (entries.length !== names.length) throw new Error('TypeDoc could not read every entry.');
    for (const [index, entry] of entries.entries()) {
      entry.name = names[index] ?? entry.name;
      for (const child of entry.children ?? [])
        if (!isDocumented(child)) bare.push(`${child.name} in ${entry.name}`);
    }
  }
  // First of all, while each entry holds only its exports.
  typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, readEntries, Infinity);
  const project = await typedoc.convert();
  if (!project) throw new Error('TypeDoc could not read the entries.');
  if (bare.length > 0) throw new Error(`These public names need a doc comment:\n${bare.join('\n')}`);

  await typedoc.generateOutputs(project);
  if (typedoc.logger.hasErrors()) throw new Error('TypeDoc could not write the reference.');
}

function isDocumented(name: DeclarationReflection): boolean {
  // A re-export is checked where it is first listed.
  return (
    name.isReference() || [name, ...(name.signatures ?? [])].some(({ comment }) => comment?.summary.length)
  );
}

/** The `exports` of the package, with the libs under the aliases that a workspace gives them. */
function packageEntries(): Record<string, string> {
  const manifest = readFileSync(join(ROOT, 'package.json'), 'utf8');
  const { name, exports } = JSON.parse(manifest) as { name: string; exports: Record<string, string> };
  const entries: Record<string, string> = {};
  for (const [subpath, built] of Object.entries(exports)) {
    // Only tools read these: they have no names to import.
    if (['./package.json', './jest-preset', './nx'].includes(subpath)) continue;
    const script = built.replace('./dist/package/', '');
    const lib = /^libs\/([\w-]+)\/src\/index/.exec(script)?.[1];
    const source = existsSync(join(ROOT, script)) ? script : script.replace(/\.js$/, '.ts');
    entries[lib ? `@strata/${lib}` : name + subpath.slice(1)] = source;
  }
  return entries;
}
