import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export interface ServerPlan {
  command: string;
  args: string[];
  options: { cwd: string; env: Record<string, string>; uid?: number; gid?: number };
  /** Folders to remove once the server has ended. */
  temporary: string[];
}

export type KeeperReport = { ready: true } | { ready: false; log: string };

/** Resolves once Postgres accepts connections, with the function that stops it. */
export async function runServer(plan: ServerPlan): Promise<() => Promise<void>> {
  const keeper = spawn(process.execPath, [join(__dirname, 'keeper.js'), JSON.stringify(plan)], {
    // Ctrl-C goes to the terminal's whole process group, and requests in flight still need their database.
    detached: true,
    env: { ...process.env, NODE_OPTIONS: '' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const ended = once(keeper, 'exit');
  const report = await new Promise<KeeperReport>((resolve, reject) => {
    keeper.once('message', resolve);
    keeper.once('disconnect', () => resolve({ ready: false, log: 'The process that runs it ended.' }));
    ended.catch(reject);
  });
  if (!report.ready) {
    await ended;
    throw new Error(`Postgres did not start in ${plan.options.cwd}:\n${report.log}`);
  }
  return async () => {
    if (keeper.connected) keeper.disconnect();
    await ended;
  };
}
