// Opens the built site in Chromium, as a reader would.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import express from 'express';
import { chromium, type Page } from 'playwright-core';
import { deadAnchors } from './dead-anchors';
import { ROOT } from './pages';

const SITE = join(ROOT, 'tools/site/dist/site');
const BASE = process.env.SITE_BASE ?? '/';

const CHECKS: Record<string, (page: Page) => Promise<void>> = {
  async 'a picture has loaded'(page) {
    await page.goto('./');
    await page
      .locator('.vp-doc img')
      .first()
      .evaluate((image: HTMLImageElement) => image.decode());
  },
  async 'a search for "race" leads to the chapter'(page) {
    await page.goto('./', { waitUntil: 'networkidle' });
    await page.getByRole('button', { name: 'Search' }).click();
    await page.locator('#localsearch-input').fill('race');
    await page.locator('.results li:nth-child(-n + 5) a[href*="tutorial/13-races"]').first().click();
    await page.getByRole('heading', { level: 1, name: /^13\./ }).waitFor();
  },
  async 'a link to source code shows the file'(page) {
    if (process.env.SITE_SOURCE_URL) return;
    await page.goto('docs/how-do-i.html');
    await page.locator('.vp-doc a[href*="/source/"][href$="_ts.html"]').first().click();
    await page.locator('.source .language-ts').waitFor();
  },
  async 'the diagrams are drawn'(page) {
    for (const name of ['architecture', 'internals']) {
      await page.goto(`docs/${name}.html`);
      await page.locator('.diagram svg .node').first().waitFor();
    }
  },
  async 'the API reference says what a slice leaves out'(page) {
    await page.goto('reference/');
    await page.locator('.vp-doc').getByRole('link', { name: '@strata/testing' }).click();
    await page.locator('#webslice ~ p', { hasText: 'leaves out' }).first().waitFor();
  },
};

function browserOnPath(): string {
  const found = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error('This check needs chromium or google-chrome on the PATH.');
  return found;
}

assert.deepEqual(deadAnchors(SITE, BASE), [], 'Some links lead to no heading.');

const browser = await chromium.launch({ executablePath: browserOnPath() });
const server = createServer(express().use(BASE, express.static(SITE))).listen(0, '127.0.0.1');
try {
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const page = await browser.newPage({ baseURL: `http://127.0.0.1:${port}${BASE}` });
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  for (const [name, check] of Object.entries(CHECKS)) {
    console.log(`Checking that ${name}`);
    await check(page);
  }
  assert.deepEqual(errors, [], 'A script on the site threw.');
} finally {
  server.close();
  await browser.close();
}
