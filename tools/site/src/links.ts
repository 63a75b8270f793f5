import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { GENERATED, ROOT, routeOf, writtenPages } from './pages';

/** Where the repository's files can be read, such as `https://github.com/OWNER/NAME/blob/main`. */
export const SOURCE_URL = process.env.SITE_SOURCE_URL;

const WRITTEN = new Set(writtenPages());

/** The file or folder that a link leads to, unless it leaves the repository or stays on its page. */
export function targetOf(page: string, href: string): string | undefined {
  const [path = ''] = href.split('#');
  if (path === '' || /^[a-z]+:|^\/\//i.test(path)) return undefined;
  const folder = path.startsWith('/') ? '.' : posix.dirname(page);
  return posix.join(folder, decodeURIComponent(path)).replace(/\/$/, '');
}

/** The page that a target is, or else its README. Source code has none. */
export function pageAt(target: string): string | undefined {
  if (target.startsWith(`${GENERATED}/`)) return target;
  return [target, posix.join(target, 'README.md')].find((page) => WRITTEN.has(page));
}

/** The page that shows a source file when there is no `SOURCE_URL`. VitePress skips names that start with a dot. */
export function sourcePageOf(target: string): string {
  return `${GENERATED}/source/${target.replaceAll('.', '_')}.md`;
}

/** Turns a link that works on GitHub into one that works on the site. */
export function siteLink(page: string, href: string): string {
  const target = targetOf(page, href);
  if (target === undefined) return href;
  // VitePress reports it as dead, together with all the others.
  if (!existsSync(join(ROOT, target))) return `/${target}.md`.replace(/\.md\.md$/, '.md');

  const anchor = /#.*/.exec(href)?.[0] ?? '';
  const shown = pageAt(target);
  if (shown) return `/${routeOf(shown)}${anchor}`;
  return SOURCE_URL ? `${SOURCE_URL}/${target}${anchor}` : `/${routeOf(sourcePageOf(target))}`;
}
