export { defineApp, type App, type AppDefinition, type Bind, type Token } from './define-app';
export { runApp } from './run-app';
export { setting, type Environment } from './settings';
export { upstream } from './upstream';
