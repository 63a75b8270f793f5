import { loadOwnUpstreams } from './own-upstreams';
import { startSandbox } from './sandbox';
import { optionsFrom } from './settings';

async function main(): Promise<void> {
  const options = optionsFrom(process.env);
  const upstreams = loadOwnUpstreams(options.apps?.map(({ name }) => name) ?? [], process.cwd());
  const sandbox = await startSandbox({ ...options, upstreams });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void sandbox.stop());
  console.log(JSON.stringify({ level: 'info', app: 'sandbox', msg: 'listening', url: sandbox.url }));
}

main().catch((error: Error) => {
  console.error(`The sandbox cannot start. ${error.message}`);
  process.exitCode = 1;
});
