import { spawn } from 'node:child_process';
import { get } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { HOST, requireFreePorts, urlOfPort } from './ports';
import type { Program } from './programs';

const START_DEADLINE_MS = 120_000;
const STOP_DEADLINE_MS = 30_000;

export interface ProgramOptions {
  port: number;
  env: NodeJS.ProcessEnv;
  /** Gets each line that the program prints. By default they go to this process's output. */
  log?: (line: string) => void;
  /** Gives up a start that is under way. */
  signal?: AbortSignal;
}

export interface RunningProgram {
  url: string;
  pid: number;
  /** Resolves when the process has ended, with words such as "bank exited with code 1". */
  ended: Promise<string>;
  /** Lets requests finish, and kills it after `graceMs`. */
  stop(graceMs?: number): Promise<void>;
  /** Ends it at once, as a crash would. */
  kill(): Promise<void>;
}

/** Runs a program in a process that never outlives this one, and resolves once it is ready for requests. */
export async function startProgram(program: Program, options: ProgramOptions): Promise<RunningProgram> {
  const { port, env, log = console.log, signal } = options;
  // Whoever holds the port would otherwise answer the readiness check.
  await requireFreePorts([{ name: program.name, port }]);
  const loader = program.entry.endsWith('.ts')
    ? ['--import', pathToFileURL(require.resolve('tsx')).href]
    : [];
  const preload = ['--require', join(__dirname, 'stop-with-parent.js')];
  const inspect = program.debuggerPort ? [`--inspect=${HOST}:${program.debuggerPort}`] : [];
  const child = spawn(process.execPath, [...inspect, ...preload, ...loader, program.entry], {
    env: { ...env, HOST, PORT: String(port) },
    // Ctrl-C would reach a whole process group at once, and programs must stop in order.
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });

  // Held back during the start, so that a setting which every app refuses is reported once.
  const complaints: string[] = [];
  let complain = (line: string): void => void complaints.push(line);
  createInterface(child.stdout as Readable).on('line', log);
  createInterface(child.stderr as Readable).on('line', (line) => complain(line));
  child.on('error', (error) => complain(error.message));

  let running = true;
  const ended = new Promise<string>((resolve) =>
    child.on('close', (code, killer) => {
      running = false;
      resolve(`${program.name} ${killer ? `was ended by ${killer}` : `exited with code ${code}`}`);
    }),
  );
  const end = async (how: NodeJS.Signals, graceMs = STOP_DEADLINE_MS): Promise<void> => {
    const deadline = setTimeout(() => child.kill('SIGKILL'), graceMs);
    child.kill(how);
    await ended;
    clearTimeout(deadline);
  };

  const url = urlOfPort(port);
  const deadline = Date.now() + START_DEADLINE_MS;
  for (let status; (status = await readinessOf(url)) !== 200;) {
    if (!running) throw new Error([`${await ended} before it was ready.`, ...complaints].join('\n'));
    if (signal?.aborted || Date.now() > deadline) {
      await end('SIGKILL');
      signal?.throwIfAborted();
      throw new Error(
        [`${program.name} was not ready in ${START_DEADLINE_MS / 1000} s.`, ...complaints].join('\n'),
      );
    }
    // An app logs each check that it fails, such as of a resource of its own that is not up yet.
    await pause(status ? 1000 : 50);
  }
  complain = (line): void => log(`${program.name}: ${line}`);
  complaints.forEach(complain);
  return {
    url,
    pid: Number(child.pid),
    ended,
    stop: (graceMs) => end('SIGTERM', graceMs),
    kill: () => end('SIGKILL'),
  };
}

/** Undefined while nothing answers. */
function readinessOf(url: string): Promise<number | undefined> {
  return new Promise((resolve) => {
    get(`${url}/health/ready`, { agent: false, signal: AbortSignal.timeout(2000) }, (response) =>
      resolve(response.resume().statusCode),
    ).on('error', () => resolve(undefined));
  });
}
