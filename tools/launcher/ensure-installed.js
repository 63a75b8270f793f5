// Runs before anything is installed, so it is plain JavaScript and uses only Node's own modules.
const { spawnSync } = require('child_process');
const { existsSync, readFileSync } = require('fs');
const { join } = require('path');

const ROOT = join(__dirname, '..', '..');

/** @typedef {Record<string, { version?: string, optional?: boolean }>} Packages */

/** @returns {boolean} */
function nodeIsRecent() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  return major > 20 || (major === 20 && minor >= 19);
}

/**
 * @param {string} lockfile
 * @returns {Packages | undefined}
 */
function packagesIn(lockfile) {
  try {
    return JSON.parse(readFileSync(join(ROOT, lockfile), 'utf8')).packages;
  } catch {
    return undefined;
  }
}

/**
 * npm ends every install by listing what it installed. Comparing contents with that list, and not file
 * times, means that a checkout or a person's own `npm install` causes no second install.
 *
 * @param {Packages} wanted
 * @returns {boolean}
 */
function isInstalled(wanted) {
  const installed = packagesIn('node_modules/.package-lock.json');
  if (!installed) return false;
  return Object.entries(wanted).every(([path, { version, optional }]) => {
    if (path === '') return true;
    const found = installed[path];
    // Most optional packages are binaries for other platforms.
    return found ? found.version === version && existsSync(join(ROOT, path)) : optional;
  });
}

/** @returns {string | undefined} What went wrong. */
function ensureInstalled() {
  if (!nodeIsRecent()) return `Strata needs Node 20.19 or later, and this is Node ${process.versions.node}.`;
  const wanted = packagesIn('package-lock.json');
  if (!wanted) return 'package-lock.json is missing or unreadable. Restore it, or run `npm install`.';
  if (isInstalled(wanted)) return undefined;

  console.error('Installing the dependencies with `npm ci`.');
  // NODE_ENV=production would leave out tsx and Jest's tools.
  const npm = spawnSync('npm ci --include=dev --include=optional', {
    cwd: ROOT,
    stdio: 'inherit',
    shell: true,
  });
  return npm.status === 0 ? undefined : '`npm ci` failed. Its output above has the cause.';
}

const problem = ensureInstalled();
if (problem) {
  console.error(problem);
  process.exitCode = 1;
}
