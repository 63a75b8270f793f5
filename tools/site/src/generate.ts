import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { SOURCE_URL } from './links';
import { GENERATED, ROOT } from './pages';
import { writeReference } from './reference';
import { writeSourcePages } from './source-pages';

rmSync(join(ROOT, GENERATED), { recursive: true, force: true });
await writeReference();
if (!SOURCE_URL) writeSourcePages();
