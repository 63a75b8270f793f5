import { join } from 'node:path';
import { launch } from './launch';
import { discoverPrograms } from './programs';

async function main(): Promise<void> {
  await launch(discoverPrograms(join(__dirname, '../../..')));
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
