import { generateFiles, getProjects, type Tree } from '@nx/devkit';
import { addToCompose, isPublished } from './compose';
import { nameProblem } from './name-problem';
import { spellingsOf } from './spellings';
import { TEMPLATES } from './templates';

/** Adds one folder, and tells Compose of it. Nx, Jest, ESLint and the launcher all find an app by looking. */
export function addApp(tree: Tree, name: string): { portOffset: number; inCompose: boolean } {
  if (!name) throw new Error('Give the app a name: npm run new-app -- gift-card');
  const problem = nameProblem(tree, name);
  if (problem) throw new Error(`An app cannot be named ${JSON.stringify(name)}: ${problem}.`);

  const portOffset = nextPortOffset(tree);
  generateFiles(tree, TEMPLATES, `apps/${name}`, { ...spellingsOf(name), portOffset, timestamp: Date.now() });
  return { portOffset, inCompose: addToCompose(tree, name, portOffset) };
}

function nextPortOffset(tree: Tree): number {
  const taken = [...getProjects(tree).values()].map(({ metadata }): unknown => metadata?.portOffset);
  let offset = 1;
  while (taken.includes(offset) || isPublished(tree, offset)) offset++;
  return offset;
}
