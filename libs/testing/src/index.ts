export * from '@strata/kit';
export * from './contract';
export * from './inputs';
export * from './messaging';
export * from './replay';
export * from './slices';
