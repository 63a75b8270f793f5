export { buildAll } from './bundles/build-all';
export { bundle } from './bundles/bundle';
export { runScript } from './run-script';
export { WORKSPACE } from '@strata/launcher';
