import { programsFor } from './command-line';
import { launch } from './launch';
import { discoverPrograms } from './programs';
import { loadDotEnv } from './settings';

/** `npm start`, with its arguments. */
export async function startWorkspace(workspace: string, args: string[]): Promise<void> {
  // The data folder and the tsconfig that tsx reads are found from there.
  process.chdir(workspace);
  loadDotEnv(workspace);
  await launch(programsFor(args, discoverPrograms(workspace), workspace));
}
