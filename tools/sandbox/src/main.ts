import { startSandbox } from './demo/start-sandbox';
import { runSandbox } from './run-sandbox';

void runSandbox(startSandbox);
