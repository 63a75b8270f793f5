const { transformSync } = require('esbuild');

/**
 * Turns packages that ship only as ES modules into CommonJS for Jest. They are hundreds of small files, which
 * take ts-jest several seconds for each suite whenever its cache is cold.
 *
 * @param {string} source
 * @returns {{ code: string }}
 */
exports.process = (source) => ({ code: transformSync(source, { format: 'cjs' }).code });
