// Nx can load TypeScript only through swc or ts-node, and this workspace has tsx.
require('tsx/cjs/api').register();
module.exports = { ...require('./src/new-app'), ...require('./src/new-lib') };
