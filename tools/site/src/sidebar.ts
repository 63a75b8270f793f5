import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DefaultTheme } from 'vitepress';
import { GENERATED, pagesIn, ROOT, routeOf, writtenPages } from './pages';

const docs = (...names: string[]): string[] => names.map((name) => `docs/${name}`);

/** The reading order, as the starts of paths. A page goes where it first fits, so a new one is never lost. */
const SECTIONS = {
  Start: [
    'README.md',
    ...docs('workspace.md', 'new-app.md', 'development.md', 'package.md', 'how-do-i.md', 'spring.md'),
  ],
  Learn: docs('tutorial/README.md', 'tutorial/'),
  'Write an app': docs(
    'architecture.md',
    'routes.md',
    'auth.md',
    'database.md',
    'upstreams.md',
    'messaging.md',
    'jobs.md',
  ),
  'Test it': [
    ...docs('kit.md', 'kit/doubles', 'kit/slices', 'kit/database', 'kit/stub-server', 'kit/own-service'),
    ...docs(
      'kit/sweeps',
      'kit/sizes',
      'kit/inputs',
      'kit/contract',
      'traces.md',
      'kit/running',
      'kit/',
      'troubleshooting.md',
    ),
  ],
  'Run it': docs('settings.md', 'sandbox.md', 'operation.md', 'tracing.md', 'upgrading.md'),
  'The demo': ['docs/api.md', 'apps/'],
  'API reference': ['README', 'strata-kit.md', 'strata-kit', '@strata.testing', ''].map(
    (name) => `${GENERATED}/reference/${name}`,
  ),
  More: [...docs('bug-lab.md', 'benchmarks.md'), 'CONTRIBUTING.md', 'docs/', ''],
};

export function sidebar(): DefaultTheme.SidebarItem[] {
  const left = new Set([...writtenPages(), ...pagesIn(`${GENERATED}/reference`)]);
  const take = (start: string): string[] =>
    [...left].filter((page) => page.startsWith(start) && left.delete(page));
  return Object.entries(SECTIONS).map(([text, starts], index) => ({
    text,
    collapsed: index > 0,
    items: starts
      .flatMap(take)
      .map((page) => ({ text: titleOf(page), link: `/${routeOf(page).replace(/(index)?\.md$/, '')}` })),
  }));
}

function titleOf(page: string): string {
  return /^# (.+)/m.exec(readFileSync(join(ROOT, page), 'utf8'))?.[1]?.replaceAll('`', '') ?? page;
}
