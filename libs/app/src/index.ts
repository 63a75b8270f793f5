// First, since an older library would break the modules below with an error that names no cause.
import './peers';

export { defineApp, type App, type AppDefinition, type Bind, type Token } from './define-app';
export type { ReadinessCheck } from './readiness';
export { runApp } from './run-app';
export type { ScheduledJob } from './schedule';
export { setting, type Environment } from './settings';
export { upstream } from './upstream';
