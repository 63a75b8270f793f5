import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { z } from 'zod';
import { STRATA } from './workspace';

/** The one program that is no app: it has no database, and every app trusts its tokens. */
export const SANDBOX = 'sandbox';

/** In the installed package, this file, the sandbox and the demo are all compiled. */
const EXTENSION = extname(__filename);

export interface Program {
  name: string;
  /** A `.ts` file runs through tsx, and any other on plain Node. */
  entry: string;
  /** Added to `BASE_PORT`. */
  portOffset: number;
  /** From the prefix of a group of settings to the program or the URL that serves it: `{ BANK: 'bank' }`. */
  upstreams: Readonly<Record<string, string>>;
  /** `false` for an app that has none. */
  database?: boolean;
  /** Packages that its bundle leaves out. */
  external?: readonly string[];
  /** Folders in which a save starts the program again. */
  watch?: readonly string[];
  debuggerPort?: number;
}

const project = z.object({
  metadata: z.object({
    portOffset: z.int().min(1),
    upstreams: z.record(z.string(), z.string()).default({}),
    database: z.boolean().optional(),
    external: z.array(z.string().min(1)).optional(),
  }),
});

export const isUrl = (upstream: string): boolean => /^https?:\/\//.test(upstream);
export const hasDatabase = ({ name, database }: Program): boolean => name !== SANDBOX && database !== false;

/** Reads the apps from the workspace, so that adding or removing one needs no edit here. */
export function discoverPrograms(workspace: string): Program[] {
  // A team's workspace has only its apps, as TypeScript.
  const isTeams = !existsSync(join(workspace, 'tools/sandbox/src'));
  const main = isTeams ? 'src/main.ts' : `src/main${EXTENSION}`;
  const sandbox = {
    name: SANDBOX,
    entry: isTeams
      ? join(STRATA, `tools/sandbox/src/main-without-demo${EXTENSION}`)
      : join(workspace, 'tools/sandbox', main),
    portOffset: 0,
    upstreams: {},
  };
  const folder = join(workspace, 'apps');
  const apps = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => existsSync(join(folder, name, 'project.json')))
    .map((name) => ({
      name,
      entry: join(folder, name, main),
      ...readMetadata(join(folder, name, 'project.json')),
    }));
  return [sandbox, ...apps].sort((one, other) => one.portOffset - other.portOffset);
}

function readMetadata(file: string): Pick<Program, 'portOffset' | 'upstreams' | 'database' | 'external'> {
  try {
    return project.parse(JSON.parse(readFileSync(file, 'utf8'))).metadata;
  } catch (cause) {
    const reason = cause instanceof z.ZodError ? z.prettifyError(cause) : String(cause);
    throw new Error(`${file} needs "metadata": { "portOffset": 1 or more }.\n${reason}`, { cause });
  }
}

export function checkPrograms(programs: readonly Program[]): void {
  const names = programs.map(({ name }) => name);
  const problems = names.includes(SANDBOX) ? [] : [`No program is named ${SANDBOX}.`];
  for (const [index, { name, portOffset, upstreams }] of programs.entries()) {
    const rival = programs.slice(0, index).find((other) => other.portOffset === portOffset);
    if (rival) problems.push(`${rival.name} and ${name} have the same portOffset, ${portOffset}.`);
    if (names.indexOf(name) < index) problems.push(`Two programs are named ${name}.`);
    for (const upstream of Object.values(upstreams).filter(
      (other) => !names.includes(other) && !isUrl(other),
    )) {
      problems.push(
        `${name} has the upstream ${upstream}, but no program has that name. Give an app, ${SANDBOX} or a URL.`,
      );
    }
  }
  if (problems.length > 0) throw new Error(problems.join('\n'));
}

/** The named programs, the sandbox, and every program that one of these calls. */
export function withWhatTheyCall(programs: readonly Program[], names: readonly string[]): Program[] {
  const needed = new Set([SANDBOX, ...names]);
  for (const caller of needed) {
    const { upstreams = {} } = programs.find(({ name }) => name === caller) ?? {};
    for (const upstream of Object.values(upstreams)) needed.add(upstream);
  }
  return programs.filter(({ name }) => needed.has(name));
}

/** Groups to stop one after another, so that a request in flight still finds what it calls. */
export function callersFirst(programs: readonly Program[]): Program[][] {
  const called = programs.flatMap(({ upstreams }) => Object.values(upstreams));
  const uncalled = programs.filter(({ name }) => !called.includes(name));
  // Programs that call each other have no right order.
  if (uncalled.length === 0) return programs.length === 0 ? [] : [[...programs]];
  return [uncalled, ...callersFirst(programs.filter(({ name }) => called.includes(name)))];
}
