import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commitAll, freshClone, run, runCheck } from '@strata/scratch';
import { parse } from 'yaml';
import { addTrialApp, changesIn, TRIAL_APP } from './trial-app';

// The copy has an install of its own, since the command uninstalls packages.
runCheck(async (scratch) => {
  const clone = freshClone(scratch);
  await addTrialApp(clone);

  const uncommitted = changesIn(clone);
  run(clone, ['npm', 'run', 'remove-demo'], 1);
  assert.equal(changesIn(clone), uncommitted);

  commitAll(clone);
  assert.match(run(clone, ['npm', 'run', 'remove-demo']), /^ {2}apps\/bank$/m);
  run(clone, ['npm', 'run', 'new-app', '--', 'gift-card']);

  assert.deepEqual(readdirSync(join(clone, 'apps')).sort(), ['gift-card', TRIAL_APP]);
  const { services } = parse(readFileSync(join(clone, 'docker-compose.yml'), 'utf8')) as {
    services: { gateway: { environment: Record<string, string> } };
  };
  assert.equal(
    services.gateway.environment.GATEWAY_ROUTES,
    `3000=sandbox:3000, 3005=${TRIAL_APP}:3000, 3001=gift-card:3000`,
  );

  for (const script of ['typecheck', 'build', 'test', 'lint']) run(clone, ['npm', 'run', script]);
  assert.deepEqual(looseEnds(clone), []);
});

/** The paths, links and scripts that a file names, and that are not there. */
function looseEnds(clone: string): string[] {
  const read = (file: string): string => readFileSync(join(clone, file), 'utf8');
  const has = (path: string): boolean => existsSync(join(clone, path));
  const { scripts } = JSON.parse(read('package.json')) as { scripts: object };
  const missing = (file: string, pattern: RegExp, exists: (name: string) => boolean): string[] =>
    (read(file).match(pattern) ?? []).filter((name) => !exists(name)).map((name) => `${file}: ${name}`);

  const tracked = (glob: string): string[] =>
    run(clone, ['git', 'ls-files', glob]).trim().split('\n').filter(has);
  return [
    ...['package.json', 'tsconfig.base.json', 'eslint.config.mjs'].flatMap((file) =>
      missing(file, /(?<!dist\/package\/)\b(libs|tools)\/[\w./-]+/g, has),
    ),
    ...tracked('.github').flatMap((file) => missing(file, /(?<=npm run )\S+/g, (name) => name in scripts)),
    ...tracked('*.md').flatMap((file) => {
      const notice = /^> Removed with the demo.*/m.exec(read(file))?.[0] ?? '';
      return missing(file, /(?<=npm run )[a-z][\w:-]*/g, (name) => name in scripts || notice.includes(name));
    }),
    ...tracked('*.md').flatMap((file) =>
      missing(file, /(?<=\]\()(?!\w+:)[\w./-]+(?=[)#])/g, (link) => has(join(dirname(file), link))),
    ),
  ];
}
