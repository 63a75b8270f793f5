import { join } from 'node:path';
import { exampleOf } from './examples';
import { checkExample } from './new-project';
import { Project } from './project';
import { checkSweeps, copyService } from './services';

/** pnpm shows a package only what it declares, and runs no build script without approval. None gets it here. */
export async function checkPnpm(tools: Project, tarball: string): Promise<void> {
  await tools.run(['npm', 'init', '--yes']);
  // Later versions need Node 22.
  await tools.run(['npm', 'install', 'pnpm@10']);
  const add = [
    join(tools.folder, 'node_modules/.bin/pnpm'),
    'add',
    '--store-dir',
    join(tools.folder, 'store'),
  ];

  const service = new Project(`${tools.folder}-service`);
  copyService(service, 'inversify');
  await service.run([...add, '-D', tarball]);
  await checkSweeps(service, 'inversify');

  const notes = new Project(`${tools.folder}-notes`);
  await notes.run(['npm', 'init', '--yes']);
  await notes.run([
    ...add,
    tarball,
    'jest@30',
    'typescript@6.0',
    'zod@4',
    '@types/jest@30',
    '@types/node@20',
  ]);
  await checkExample(notes, exampleOf('notes'));
}
