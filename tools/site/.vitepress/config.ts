import { defineConfig } from 'vitepress';
import { anchorOf, asOnGitHub } from '../src/github-markdown';
import { ROOT, routeOf } from '../src/pages';
import { sidebar } from '../src/sidebar';
import { sitePackages } from '../src/site-packages';

export default defineConfig({
  title: 'Strata',
  description: 'Test Node services in layers',
  base: process.env.SITE_BASE ?? '/',
  srcDir: ROOT,
  srcExclude: ['{libs,reports,coverage}/**', 'apps/*/*/**', 'tools/!(site)/**'],
  outDir: 'dist/site',
  cacheDir: 'dist/cache',
  rewrites: routeOf,
  // The pages name the addresses that `npm start` serves.
  ignoreDeadLinks: 'localhostLinks',
  markdown: { anchor: { slugify: anchorOf }, attrs: { disable: true }, config: asOnGitHub },
  themeConfig: {
    nav: [
      { text: 'Tutorial', link: '/docs/tutorial/' },
      { text: 'How do I…', link: '/docs/how-do-i' },
      { text: 'API reference', link: '/reference/' },
    ],
    sidebar: sidebar(),
    outline: [2, 3],
    search: { provider: 'local' },
  },
  vite: {
    plugins: [sitePackages],
    // Mermaid and the search index are large, and load only when they are needed.
    build: { chunkSizeWarningLimit: 2000 },
  },
});
