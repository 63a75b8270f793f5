// Which project may import which, by the tag in each project.json.

const INNER = ['layer:domain', 'layer:shared'];
const RUNTIME = [...INNER, 'layer:adapter', 'layer:runtime'];

const MAY_IMPORT = {
  'layer:domain': [],
  'layer:shared': INNER,
  'layer:adapter': ['layer:domain'],
  'layer:runtime': RUNTIME,
  'layer:app': RUNTIME,
  'layer:local': [],
  'layer:kit': ['layer:local', 'layer:kit'],
  'layer:testing': [...RUNTIME, 'layer:local', 'layer:kit'],
  'layer:tool': [...RUNTIME, 'layer:local', 'layer:tool'],
};

/**
 * @param {string[]} tags That every project may import too.
 * @param {string[]} allow Imports that are not checked.
 * @returns {import('eslint').Linter.RulesRecord}
 */
function boundaries(tags, allow) {
  const depConstraints = Object.entries(MAY_IMPORT).map(([sourceTag, allowed]) => ({
    sourceTag,
    onlyDependOnLibsWithTags: [...allowed, ...tags],
  }));
  return { '@nx/enforce-module-boundaries': ['error', { allow, depConstraints }] };
}

/**
 * The rule on which projects a test may import: those that its code may, and the kit.
 *
 * @param {string[]} [allow] Further imports, such as `@apps/**`.
 * @returns {import('eslint').Linter.RulesRecord}
 */
function testBoundaries(allow = []) {
  return boundaries(['layer:kit', 'layer:testing'], allow);
}

module.exports = { boundaries, testBoundaries };
