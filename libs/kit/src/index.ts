export { startTestAgain } from './core/lifecycle';
export * from './doubles';
export * from './own-service';
export * from './postgres';
export * from './stub-server';
export * from './sweeps';
