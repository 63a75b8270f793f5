// Compares the public API of each entry with its record in ../api. `UPDATE_API=1` accepts a change.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { compile, writeAll } from './compile';
import { ROOT } from './manifest';

/** What users import, by an alias of the workspace or from the package. */
const ENTRIES = {
  ...Object.fromEntries(
    [
      'app',
      'domain',
      'http-client',
      'kit',
      'local-postgres',
      'messaging',
      'persistence',
      'testing',
      'traces',
      'web',
    ].map((lib) => [lib, `libs/${lib}/src/index.ts`]),
  ),
  'package-traces': 'tools/package/src/entries/traces.ts',
  vitest: 'libs/kit/vitest/with-strata.js',
  jest: 'libs/testing/jest/config.js',
};

const RECORDS = join(ROOT, 'tools/package/api');
const TYPES = join(ROOT, 'dist/api');

function configOf(name: string, source: string): ExtractorConfig {
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  const compilerOptions = {
    target: 'es2023',
    module: 'preserve',
    types: ['node', 'jest'],
    skipLibCheck: true,
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(ROOT, 'package.json'),
    configObject: {
      projectFolder: ROOT,
      mainEntryPointFilePath: typesOf(source),
      compiler: { overrideTsconfig: { compilerOptions, files: [typesOf(source)] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: RECORDS,
        reportTempFolder: TYPES,
        // A user holds a slice, or passes options, without ever naming the type.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

function typesOf(source: string): string {
  return join(TYPES, source.replace(/\.[jt]s$/, '.d.ts'));
}

function writeTypes(sources: readonly string[]): void {
  const options = { declaration: true, emitDeclarationOnly: true, stripInternal: true };
  rmSync(TYPES, { recursive: true, force: true });
  writeAll(
    TYPES,
    compile(
      sources.map((source) => join(ROOT, source)),
      options,
    ),
  );
}

const localBuild = process.env.UPDATE_API === '1';
if (localBuild && process.env.CI)
  throw new Error('UPDATE_API is refused when CI is set: it would accept any change.');

writeTypes(Object.values(ENTRIES));
const additionalEntryPoints = Object.values(ENTRIES).map(typesOf);
let compilerState: CompilerState | undefined;
for (const [name, source] of Object.entries(ENTRIES)) {
  const config = configOf(name, source);
  compilerState ??= CompilerState.create(config, { additionalEntryPoints });
  if (Extractor.invoke(config, { localBuild, compilerState, printApiReportDiff: true }).succeeded) continue;
  console.error(`The API of ${name} has changed. If no released program breaks, run this with UPDATE_API=1.`);
  process.exitCode = 1;
}
