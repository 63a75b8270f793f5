export { fetchDemoToken } from './demo-token';
export { startSandbox } from './demo/start-sandbox';
export type { Sandbox, SandboxOptions } from './sandbox';
