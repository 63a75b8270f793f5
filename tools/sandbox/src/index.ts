export { fetchDemoToken } from './demo-token';
export { startSandbox, type Sandbox, type SandboxOptions } from './sandbox';
