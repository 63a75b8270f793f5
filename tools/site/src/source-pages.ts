import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pageAt, sourcePageOf, targetOf } from './links';
import { ROOT, writtenPages } from './pages';

const LINK = /(?<=\]\(|^\[[^\]]+\]: )[^)\s]+/gm;
const HIGHLIGHTED = /(?<=\.)(ts|js|json|ya?ml|sql|md)$/;

/** Writes a page for each file or folder that the docs link to, so that the site needs no repository online. */
export function writeSourcePages(): void {
  const targets = new Set(writtenPages().flatMap(sourcesLinkedFrom));
  // A folder adds its entries to the set, and the loop reaches those too.
  for (const target of targets) {
    const entries = statSync(join(ROOT, target)).isDirectory() ? entriesOf(target) : undefined;
    for (const entry of entries ?? []) if (!pageAt(`${target}/${entry}`)) targets.add(`${target}/${entry}`);
    const body = entries?.map((entry) => `- [${entry}](/${target}/${entry})`).join('\n') ?? codeOf(target);

    const file = join(ROOT, sourcePageOf(target));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(
      file,
      `---\nsearch: false\naside: false\nnext: false\npageClass: source\n---\n\n# \`${target}\`\n\n${body}\n`,
    );
  }
}

function sourcesLinkedFrom(page: string): string[] {
  return (readFileSync(join(ROOT, page), 'utf8').match(LINK) ?? [])
    .flatMap((href) => targetOf(page, href) ?? [])
    .filter(
      (target) => !pageAt(target) && !target.startsWith('docs/pictures/') && existsSync(join(ROOT, target)),
    );
}

function entriesOf(folder: string): string[] {
  return readdirSync(join(ROOT, folder)).filter((name) => !/^(\.|node_modules$|dist$|generated$)/.test(name));
}

function codeOf(file: string): string {
  const fence = '`'.repeat(8);
  return `${fence}${HIGHLIGHTED.exec(file)?.[0] ?? 'text'}\n${readFileSync(join(ROOT, file), 'utf8').trimEnd()}\n${fence}`;
}
