import { startWorkspace } from './start-workspace';
import { WORKSPACE } from './workspace';

startWorkspace(WORKSPACE, process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
