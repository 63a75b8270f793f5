import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../../..');
export const GENERATED = 'tools/site/generated';

/** The Markdown that people write. Like every path here, each starts at the repository's root. */
export function writtenPages(): string[] {
  const apps = readdirSync(join(ROOT, 'apps')).map((app) => `apps/${app}/README.md`);
  return [
    ...['README.md', 'CHANGELOG.md', 'CONTRIBUTING.md'],
    ...pagesIn('docs'),
    ...apps.filter((page) => existsSync(join(ROOT, page))),
  ];
}

export function pagesIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`)
    .sort();
}

/** Where a page is on the site. As on GitHub, a README is its folder's index. */
export function routeOf(page: string): string {
  return page.replace(`${GENERATED}/`, '').replace(/(^|\/)README\.md$/, '$1index.md');
}
