import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { apiAsText, type OpenApiDocument } from '@strata/web/internal';
import type { FullContext } from '../slices/full-context';
import { isUpdating } from '../updating';
import { apiChanges } from './api-changes';

/**
 * Compares the app's OpenAPI document with the committed one. It gives a line for each change, with those that
 * break callers first, and then the remedy. `UPDATE_OPENAPI=1` writes the file instead.
 */
export function changedApi(app: FullContext, file: string): string[] {
  const text = apiAsText(app.running('changedApi()').api);
  if (isUpdating('UPDATE_OPENAPI')) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    return [];
  }

  const remedy = `run this test with UPDATE_OPENAPI=1, and commit ${relative(process.cwd(), file)}.`;
  if (!existsSync(file)) return [`The API has no record yet: ${remedy}`];
  const [was, is] = [parse(readFileSync(file, 'utf8')), parse(text)];
  if (!was || !is) return [`The record is not an OpenAPI document. Restore it, or ${remedy}`];
  if (isDeepStrictEqual(was, is)) return [];

  const lines = apiChanges([was, is])
    .sort((one, other) => Number(other.breaksCallers) - Number(one.breaksCallers))
    .map(({ text, breaksCallers }) => `${breaksCallers ? 'BREAKS CALLERS' : 'Compatible'}: ${text}`);
  if (lines.length === 0) lines.push('Compatible: only wording, examples, names or order have changed');
  return [...new Set(lines), `If this is intended, ${remedy}`];
}

function parse(text: string): OpenApiDocument | undefined {
  try {
    const document = JSON.parse(text) as Partial<OpenApiDocument>;
    return document.paths && document.components ? (document as OpenApiDocument) : undefined;
  } catch {
    return undefined;
  }
}
