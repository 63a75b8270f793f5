import { runSandbox } from './run-sandbox';
import { serveSandbox } from './sandbox';

void runSandbox(serveSandbox);
