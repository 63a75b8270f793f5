import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The build checks that a link's page exists. This finds the links whose heading does not. */
export function deadAnchors(site: string, base: string): string[] {
  const pages = new Map(
    readdirSync(site, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.html'))
      .map((file) => [base + file, readFileSync(join(site, file), 'utf8')]),
  );
  return [...pages].flatMap(([page, html]) =>
    (html.match(/(?<=<a [^>]*href=")(?![a-z]+:)[^"]*#[^"]+/g) ?? [])
      .filter((href) => {
        const { pathname, hash } = new URL(href, `file://${page}`);
        const target = pages.get(decodeURIComponent(pathname).replace(/\/$/, '/index.html'));
        return !target?.includes(` id="${decodeURIComponent(hash.slice(1))}"`);
      })
      .map((href) => `${page} links to ${href}`),
  );
}
