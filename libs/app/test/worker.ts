import { defineApp, type App, type Environment } from '../src';
import { startApp, type RunningApp } from '../src/start-app';
import { wire } from '../src/wire';

const ENVIRONMENT = {
  PORT: '0',
  JWT_ISSUER: 'a',
  JWT_AUDIENCE: 'a',
  JWKS_URL: 'http://unused.invalid',
  LOG_LEVEL: 'silent',
};

/** Starts apps that have no routes, and stops them after the test. */
export function workers() {
  const started: RunningApp[] = [];
  afterEach(() => Promise.all(started.splice(0).map((worker) => worker.close())));

  return async (definition: Partial<App>, environment: Environment = {}) => {
    const app = defineApp({ name: 'worker', controllers: [], application() {}, ...definition });
    const worker = await startApp(wire(app, { ...ENVIRONMENT, ...environment }));
    started.push(worker);
    return worker;
  };
}
