import { join, resolve } from 'node:path';
import { readDotEnv } from './dot-env';

const MAX_PORT = 65535;

export interface Settings {
  basePort: number;
  dataDir: string;
  databaseUrl: string | undefined;
}

/** What the shell has set wins over the file. */
export function loadDotEnv(workspace: string): void {
  for (const [name, value] of Object.entries(readDotEnv(join(workspace, '.env'))))
    process.env[name] ??= value;
}

/** An empty variable counts as unset. One error names every bad one. */
export function readSettings(env: NodeJS.ProcessEnv, highestOffset: number): Settings {
  const basePort = env.BASE_PORT || '3000';
  const databaseUrl = env.DATABASE_URL || undefined;

  const problems = [];
  const highestBase = MAX_PORT - highestOffset;
  if (!/^[1-9]\d*$/.test(basePort) || Number(basePort) > highestBase) {
    problems.push(`BASE_PORT is ${JSON.stringify(basePort)}. Use a whole number from 1 to ${highestBase}.`);
  }
  if (databaseUrl && !(/^postgres(ql)?:\/\//.test(databaseUrl) && URL.canParse(databaseUrl))) {
    // The value may hold a password, so it is not repeated.
    problems.push('DATABASE_URL is no Postgres URL. Use postgres://user:password@host:5432/database.');
  }
  if (problems.length > 0) throw new Error(problems.join('\n'));

  return { basePort: Number(basePort), dataDir: resolve(env.DATA_DIR || '.data'), databaseUrl };
}
