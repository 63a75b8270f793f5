import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { discoverPrograms, STRATA } from '@strata/launcher';
import { composeWithoutDemo } from '../compose-without-demo';

const TEMPLATES = join(__dirname, '../../workspace-templates');
const SUFFIX = '.template';

/** A team's workspace has these as Strata's own has them. */
export const COPIED_FILES = [
  '.dockerignore',
  '.env.example',
  '.local.env',
  '.prettierrc.json',
  '.vscode/extensions.json',
  '.vscode/launch.json',
  '.vscode/settings.json',
  'Dockerfile',
  'docker-compose.yml',
  // npm keeps the versions that Strata is tested with, and drops the packages that nothing there needs.
  'package-lock.json',
  'tools/deploy/create-databases.sh',
];

/** The text of each file of a new workspace, by its path. */
export function workspaceFiles(values: Readonly<Record<'name' | 'tarball', string>>): Map<string, string> {
  const files = new Map(COPIED_FILES.map((file) => [file, readFileSync(join(STRATA, file), 'utf8')]));
  const apps = discoverPrograms(STRATA).flatMap(({ name, portOffset }) => (portOffset > 0 ? [name] : []));
  files.set('docker-compose.yml', composeWithoutDemo(String(files.get('docker-compose.yml')), apps));

  for (const file of readdirSync(TEMPLATES, { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith(SUFFIX)) continue;
    const text = readFileSync(join(TEMPLATES, file), 'utf8');
    const filled = text.replace(/<%= (name|tarball) %>/g, (_, key: keyof typeof values) => values[key]);
    files.set(file.slice(0, -SUFFIX.length), filled);
  }
  return files;
}

/** The packages that a workspace installs for its tools. Strata's Nx plugin, generators and lint rules import them. */
export function workspaceTools(): string[] {
  const text = readFileSync(join(TEMPLATES, `package.json${SUFFIX}`), 'utf8');
  return Object.keys((JSON.parse(text) as { devDependencies: object }).devDependencies);
}
