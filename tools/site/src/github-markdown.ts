import { relative } from 'node:path';
import type { MarkdownEnv, MarkdownRenderer } from 'vitepress';
import { siteLink } from './links';
import { ROOT } from './pages';

const HTML = /^<(!--|\/?(a|b|br|code|details|em|i|img|kbd|p|strong|sub|summary|sup)[\s/>])/;

/** The anchor that GitHub gives a heading. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Reads pages that were written for GitHub. VitePress would take `<T>` and `{{` for Vue's. */
export function asOnGitHub(md: MarkdownRenderer): void {
  md.core.ruler.push('as-on-github', ({ tokens, env }) => {
    const { realPath, path } = env as MarkdownEnv;
    for (const token of tokens.flatMap((block) => [block, ...(block.children ?? [])])) {
      if (token.type === 'link_open')
        token.attrSet('href', siteLink(relative(ROOT, realPath ?? path), token.attrGet('href') ?? ''));
      if (token.type === 'code_inline') token.attrSet('v-pre', '');
      if (token.type.startsWith('html_') && !HTML.test(token.content.trimStart())) token.type = 'text';
    }
  });

  const { fence, text } = md.renderer.rules;
  if (!fence || !text) throw new Error('markdown-it has lost its default rules.');
  md.renderer.rules.text = (...args): string => text(...args).replaceAll('{{', '<span v-pre>{{</span>');
  md.renderer.rules.fence = (tokens, index, ...rest): string => {
    const token = tokens[index];
    if (token?.info !== 'mermaid') return fence(tokens, index, ...rest);
    return `<MermaidDiagram source="${md.utils.escapeHtml(token.content)}" />`;
  };
}
