import { posix } from 'node:path';
import { isMap, isSeq, parseDocument } from 'yaml';

const CODE_BLOCK_OR_LINK = /^```[^]*?^```$|!?\[([^\]]*)\]\(([^)#]*)(#[^)]*)?\)/gm;
const SOURCE_COMMENT = /^<!-- (?:from|rows of): (\S+) -->\n+/gm;

/** A link to what is gone becomes its own text. */
export function withoutDeadLinks(markdown: string, page: string, isGone: (path: string) => boolean): string {
  return markdown
    .replace(SOURCE_COMMENT, (comment, path: string) => (isGone(path) ? '' : comment))
    .replace(CODE_BLOCK_OR_LINK, (whole, text: string, target?: string, anchor?: string) => {
      const isDead = target && isGone(posix.join(posix.dirname(page), target));
      return isDead || anchor === '#removing-the-demo-apps' ? text : whole;
    });
}

/** A page keeps its examples, which still teach. It says under its title which of its commands are gone. */
export function withNotice(markdown: string, scripts: readonly string[]): string {
  const gone = [
    ...new Set(scriptsIn(markdown).flatMap((name) => (scripts.includes(name) ? `\`npm run ${name}\`` : []))),
    ...(markdown.includes('npm test -- ') && markdown.includes('docs/tutorial/exercises/')
      ? ['the examples']
      : []),
  ];
  if (gone.length === 0) return markdown;
  const notice = `> Removed with the demo apps: ${gone.join(', ')}. Use a clone of Strata for those parts of this page.`;
  return markdown.replace(/^# .*\n/, (title) => `${title}\n${notice}\n`);
}

/** Drops each step of a GitHub workflow that runs one of the scripts, and each job that then only installs. */
export function withoutSteps(workflow: string, scripts: readonly string[]): string {
  const callsOne = (line: unknown): boolean => scriptsIn(String(line)).some((name) => scripts.includes(name));
  if (!callsOne(workflow)) return workflow;

  const file = parseDocument(workflow);
  const jobs = file.get('jobs');
  if (!isMap(jobs)) return workflow;
  const commandOf = (step: unknown): unknown => (isMap(step) ? step.get('run') : undefined);
  jobs.items = jobs.items.filter(({ value: job }) => {
    const steps = isMap(job) ? job.get('steps') : undefined;
    if (!isSeq(steps) || !steps.items.map(commandOf).some(callsOne)) return true;
    steps.items = steps.items.filter((step) => !callsOne(commandOf(step)));
    return steps.items.map(commandOf).some((command) => command && command !== 'npm ci');
  });
  return file.toString({ lineWidth: 0 });
}

function scriptsIn(text: string): string[] {
  return text.match(/(?<=npm run (?:-s )?)[a-z][\w:-]*/g) ?? [];
}
