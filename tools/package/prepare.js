// `prepare` is the only script that npm runs both for `npm pack` and for an install from a git URL. npm also
// runs it after every install in the checkout, where nobody needs the package and tsx may be missing.
const { spawnSync } = require('node:child_process');
const { join } = require('node:path');

const ROOT = join(__dirname, '..', '..');

/**
 * @param {string[]} args
 * @returns {boolean}
 */
function node(...args) {
  // `npm pack` prints the tarball's name on standard output, and scripts read it there.
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] }).status === 0;
}

const { npm_command: command, npm_config_local_prefix: project } = process.env;
if (command === 'pack' || command === 'publish' || project !== ROOT) {
  const built =
    node('tools/launcher/ensure-installed.js') && node('--import=tsx', 'tools/package/src/build.ts');
  process.exitCode = built ? 0 : 1;
}
