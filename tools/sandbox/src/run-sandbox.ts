import { loadOwnUpstreams } from './own-upstreams';
import type { Sandbox, SandboxOptions } from './sandbox';
import { optionsFrom } from './settings';

/** The whole of the sandbox's process. */
export async function runSandbox(start: (options: SandboxOptions) => Promise<Sandbox>): Promise<void> {
  try {
    const options = optionsFrom(process.env);
    const upstreams = loadOwnUpstreams(options.apps?.map(({ name }) => name) ?? [], process.cwd());
    const sandbox = await start({ ...options, upstreams });
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void sandbox.stop());
    console.log(JSON.stringify({ level: 'info', app: 'sandbox', msg: 'listening', url: sandbox.url }));
  } catch (error) {
    console.error(`The sandbox cannot start. ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
