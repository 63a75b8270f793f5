import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeWithoutDemo } from '../compose-without-demo';
import { DEMO_APPS, DEMO_PACKAGES, DEMO_PATHS, SHORT_README } from './demo';
import { withNotice, withoutDeadLinks, withoutSteps } from './mentions';

export interface Plan {
  readonly paths: readonly string[];
  readonly scripts: readonly string[];
  readonly packages: readonly string[];
  /** The new text of each file that changes. */
  readonly edits: ReadonlyMap<string, string>;
}

const CROSS_APP_LINT_RULE = /^ {2}\{\n(?: {4}\/\/.*\n)* {4}files: \['tools\/cross-app\/[^]*?^ {2}\},\n/m;
const OWN_DOCS = /^## Removing the demo apps\n[^]*?(?=^## |(?![^]))/m;

/** Works everything out before anything is touched. `files` are those that git tracks. */
export function planRemoval(root: string, files: readonly string[]): Plan {
  const read = (file: string): string => readFileSync(join(root, file), 'utf8');
  const kept = files.filter((file) => !isInside(DEMO_PATHS, file));
  refuseCallersOfDemo(kept, read);

  const hasBrokerTests = kept.some((file) => file.endsWith('.broker.test.ts'));
  const paths = [...DEMO_PATHS, ...(hasBrokerTests ? [] : ['jest.broker.config.js'])];
  const isGone = (file: string): boolean => isInside(paths, file);

  const manifest = JSON.parse(read('package.json')) as { scripts: Record<string, string> };
  const scripts = Object.entries(manifest.scripts)
    .filter(([, command]) => command.split(' ').some((word) => word === 'stryker' || isGone(word)))
    .map(([name]) => name);
  for (const name of scripts) delete manifest.scripts[name];

  const code = kept.filter((file) => /^(apps|libs|tools)\/.*\.[cm]?[jt]s$/.test(file)).map(read);
  const packages = DEMO_PACKAGES.filter((name) => !code.some((text) => text.includes(`'${name}`)));

  function edited(file: string, text: string): string {
    if (file === 'package.json') return `${JSON.stringify(manifest, null, 2)}\n`;
    if (file === 'docker-compose.yml') return composeWithoutDemo(text, DEMO_APPS);
    if (file === 'eslint.config.mjs') return text.replace(CROSS_APP_LINT_RULE, '');
    if (file === 'README.md' && text.startsWith('# Strata\n')) return SHORT_README;
    if (file.endsWith('.md'))
      return withoutDeadLinks(withNotice(text.replace(OWN_DOCS, ''), scripts), file, isGone);
    if (file.endsWith('.yml')) return withoutSteps(text, scripts);
    return text.replace(/^ *"[^"]+": \["\.\/([^"]+)"\],?\n/gm, (alias, path: string) =>
      isGone(path) ? '' : alias,
    );
  }

  const edits = new Map<string, string>();
  const mayMention =
    /^(package\.json|tsconfig\.base\.json|eslint\.config\.mjs|docker-compose\.yml|\.github\/workflows\/.*\.yml|.*\.md)$/;
  for (const file of kept.filter((name) => mayMention.test(name))) {
    const text = read(file).replaceAll('\r\n', '\n');
    const next = edited(file, text);
    if (next !== text) edits.set(file, next);
  }
  // Jest needs the folder, and git keeps no empty one.
  if (!kept.some((file) => file.startsWith('apps/'))) edits.set('apps/.gitkeep', '');

  return { paths: paths.filter((path) => existsSync(join(root, path))), scripts, packages, edits };
}

function isInside(paths: readonly string[], file: string): boolean {
  return paths.some((path) => `${file}/`.startsWith(`${path}/`));
}

function refuseCallersOfDemo(files: readonly string[], read: (file: string) => string): void {
  for (const file of files.filter((name) => /^apps\/[^/]+\/project\.json$/.test(name))) {
    const { metadata } = JSON.parse(read(file)) as { metadata?: { upstreams?: Record<string, string> } };
    const called = Object.values(metadata?.upstreams ?? {}).find((name) => DEMO_APPS.includes(name));
    if (called)
      throw new Error(`${file} has the demo app ${called} as an upstream. Give it another one first.`);
  }
}
