import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { freshClone, ROOT, runCheck, withInstalledPackages } from '@strata/scratch';
import { demonstrationsIn } from './demonstrations';
import { driftIn, read } from './drift';
import { exampleProblems } from './run-examples';

function check(scratch: string): void {
  const { values } = parseArgs({ options: { 'text-only': { type: 'boolean' } } });
  const docs = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });
  const pages = [
    'README.md',
    'CHANGELOG.md',
    'CONTRIBUTING.md',
    ...docs.filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`),
  ];

  const problems = pages.flatMap((page) => driftIn(ROOT, page));
  if (!values['text-only']) {
    const demonstrations = pages.flatMap((page) => demonstrationsIn(page, read(ROOT, page)));
    console.log(`Running the examples, and ${demonstrations.length} bugs. Skip this with -- --text-only.`);
    problems.push(...exampleProblems(withInstalledPackages(freshClone(scratch)), demonstrations));
  }

  console.log([...problems, `${problems.length} problems in ${pages.length} pages`].join('\n'));
  if (problems.length > 0) throw new Error('The docs no longer agree with the code.');
}

runCheck((scratch) => Promise.resolve(scratch).then(check));
