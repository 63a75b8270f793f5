import { startSandbox } from './sandbox';
import { optionsFrom } from './settings';

async function main(): Promise<void> {
  const sandbox = await startSandbox(optionsFrom(process.env));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void sandbox.stop());
  console.log(JSON.stringify({ level: 'info', app: 'sandbox', msg: 'listening', url: sandbox.url }));
}

main().catch((error: Error) => {
  console.error(`The sandbox cannot start. ${error.message}`);
  process.exitCode = 1;
});
