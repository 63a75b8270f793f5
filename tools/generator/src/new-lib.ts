import { join } from 'node:path';
import {
  formatFiles,
  generateFiles,
  logger,
  updateJson,
  type GeneratorCallback,
  type Tree,
} from '@nx/devkit';
import { projectNameProblem } from './name-problem';

const TEMPLATES = join(__dirname, '../lib-templates');

interface Tsconfig {
  compilerOptions: { paths?: Record<string, string[]> };
}

export async function newLib(
  tree: Tree,
  { name = '', layer = 'shared' }: { name?: string; layer?: string },
): Promise<GeneratorCallback> {
  if (!name) throw new Error('Give the lib a name: npm run new-lib -- booking-events');
  const problem = projectNameProblem(tree, 'libs', name);
  if (problem) throw new Error(`A lib cannot be named ${JSON.stringify(name)}: ${problem}.`);

  generateFiles(tree, TEMPLATES, `libs/${name}`, { name, layer });
  updateJson(tree, 'tsconfig.base.json', (tsconfig: Tsconfig) => {
    (tsconfig.compilerOptions.paths ??= {})[`@libs/${name}`] = [`./libs/${name}/src/index.ts`];
    return tsconfig;
  });
  await formatFiles(tree);
  return () => logger.info(`\nImport it from '@libs/${name}'. \`npx nx test ${name}\` tests it.`);
}
