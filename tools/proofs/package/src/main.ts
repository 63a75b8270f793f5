import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { freshClone, ROOT, runCheck } from '@strata/scratch';
import { exampleOf } from './examples';
import { checkKitService } from './kit-services';
import { checkEmptyFolder, checkExample, installInEmptyFolder } from './new-project';
import { checkPnpm } from './pnpm';
import { Project } from './project';
import { checkLowestVersions, checkService } from './services';

type Part = (project: Project, tarball: (name?: 'strata-kit') => Promise<string>) => Promise<void>;

/** The slowest come first. */
const PARTS: Readonly<Record<string, Part>> = {
  async git(project) {
    const clone = freshClone(join(project.folder, '..'));
    await installInEmptyFolder(project, `git+${pathToFileURL(clone).href}`);
    await checkExample(project, exampleOf('notes'));
  },
  empty: async (project, tarball) => checkEmptyFolder(project, await tarball()),
  pnpm: async (project, tarball) => checkPnpm(project, await tarball()),
  sequelize: async (project, tarball) => checkService(project, 'sequelize', await tarball()),
  prisma: async (project, tarball) => checkKitService(project, 'prisma', await tarball('strata-kit')),
  drizzle: async (project, tarball) => checkKitService(project, 'drizzle', await tarball('strata-kit')),
  knex: async (project, tarball) => checkKitService(project, 'knex', await tarball('strata-kit')),
  lowest: async (project, tarball) => checkLowestVersions(project, await tarball()),
  nest: async (project, tarball) => checkService(project, 'nest', await tarball()),
  inversify: async (project, tarball) => checkService(project, 'inversify', await tarball()),
};

runCheck(async (scratch) => {
  const waiting = chosenParts();
  let packed: Promise<string[]> | undefined;
  const tarball = async (name = 'strata-testing'): Promise<string> =>
    String((await (packed ??= pack(scratch))).find((file) => basename(file).startsWith(name)));
  const failures: string[] = [];

  const work = async (): Promise<void> => {
    for (let next; (next = waiting.shift());) {
      const [name, check] = next;
      const start = Date.now();
      await check(new Project(join(scratch, name)), tarball).then(
        () => console.log(`ok  ${name}, in ${Math.round((Date.now() - start) / 1000)} s`),
        (error: Error) => failures.push(`${name}: ${error.message}`),
      );
    }
  };
  await Promise.all([work(), work()]);
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
});

function chosenParts(): [string, Part][] {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { git: { type: 'boolean' } },
  });
  const names = values.git ? [...positionals, 'git'] : positionals;
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined)
    throw new Error(`No part is named ${unknown}. Use ${Object.keys(PARTS).join(', ')}.`);
  return Object.entries(PARTS).filter(([name]) => names.length === 0 || names.includes(name));
}

async function pack(scratch: string): Promise<string[]> {
  return (await new Project(ROOT).run(['npm', 'run', '--silent', 'pack', '--', scratch])).trim().split('\n');
}
