import { getProjects, type Tree } from '@nx/devkit';
import { composeProblem } from './compose';
import { spellingsOf } from './spellings';
import { clashingIdentifier } from './templates';

/** Postgres allows a database 63 characters, and a test run puts up to 25 before the app's name. */
const MAX_LENGTH = 38;

/** A table's name is plural, so only the SQL keywords that end in "s" can get in its way. */
const SQL_KEYWORDS = ['as', 'is', 'references', 'values'];

/** The lint rules know an app's layers by these names in an import. */
const LAYERS = ['domain', 'application', 'web', 'persistence', 'clients', 'consumers', 'app', 'main', 'test'];

/** Why an app or a lib of this name would not work, or undefined if it would. */
export function projectNameProblem(tree: Tree, folder: 'apps' | 'libs', name: string): string | undefined {
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name)) {
    return 'use lower-case letters and digits, a letter first and single hyphens between words, as in gift-card';
  }
  const project = getProjects(tree).get(name);
  if (project) return `the project in ${project.root} has that name`;
  if (tree.exists(`${folder}/${name}`)) return `${folder}/${name} exists`;
  if (tree.read('.gitignore', 'utf8')?.split(/\r?\n/).includes(`${name}/`)) {
    return 'git and Nx ignore every folder of that name';
  }
  return name in Object.prototype ? 'Nx cannot keep a project under a name that every object has' : undefined;
}

/** An app's name also names its database, table, route, classes and Compose service. */
export function nameProblem(tree: Tree, name: string): string | undefined {
  const problem = projectNameProblem(tree, 'apps', name);
  if (problem) return problem;
  if (name.length > MAX_LENGTH) return `more than ${MAX_LENGTH} characters do not fit in a database's name`;
  if (LAYERS.includes(name)) return 'the layer rules give that name to a part of every app';

  const spellings = spellingsOf(name);
  const { table, plural } = spellings;
  if (SQL_KEYWORDS.includes(table)) return `its table would be "${table}", which is a reserved word in SQL`;
  if (table === 'migrations' || table.startsWith('pg_')) {
    return `its table would be "${table}", a name that TypeORM or Postgres keeps for itself`;
  }
  if (plural === 'docs') return 'its route would be /docs, where every app has its try-it page';

  const clash = clashingIdentifier(spellings);
  if (clash) return `its code would declare ${clash}, and already uses that name for something else`;
  return composeProblem(tree, name);
}
