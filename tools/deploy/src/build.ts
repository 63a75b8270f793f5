import { parseArgs } from 'node:util';
import { buildAll } from './bundles/build-all';
import { runScript } from './run-script';

runScript(async () => {
  const options = { external: { type: 'string', multiple: true } } as const;
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  await buildAll(positionals, values.external);
});
