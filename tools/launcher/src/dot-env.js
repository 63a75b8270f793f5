// Reads a .env file for the launcher and the migration targets.
// Node's own parser drops the setting after a byte-order mark or an odd line, and says nothing.
const { existsSync, readFileSync } = require('node:fs');

const SPACE = String.raw`[^\S\n]*`;
const VALUE = String.raw`(?<quote>["'\x60])(?<quoted>(?:(?!\k<quote>)[^])*)\k<quote>${SPACE}|(?<bare>(?![\s"'\x60])[^#\n]*)`;
const SETTING = String.raw`(?:export[ \t]+)?(?<name>[\w.-]+)${SPACE}=${SPACE}(?:${VALUE})?`;
const LINE = new RegExp(String.raw`${SPACE}(?:${SETTING})?(?:#[^\n]*)?\n`, 'gy');

/**
 * An error names the line, and never shows a value.
 *
 * @param {string} file
 * @returns {Record<string, string>} Empty if there is no such file.
 */
function readDotEnv(file) {
  if (!existsSync(file)) return {};
  const text = `${decode(readFileSync(file))}\n`.replace(/\r\n?/g, '\n');
  /** @type {(index: number, problem: string) => Error} */
  const errorAt = (index, problem) =>
    new Error(`${file}, line ${text.slice(0, index).split('\n').length}: ${problem}`);

  if (text.includes('\0')) {
    throw errorAt(
      text.indexOf('\0'),
      'this is UTF-32, or UTF-16 with no byte-order mark. Save the file as UTF-8.',
    );
  }

  /** @type {Record<string, string>} */
  const settings = {};
  let readTo = 0;
  for (const { 0: line, groups: { name, quote, quoted, bare = '' } = {} } of text.matchAll(LINE)) {
    const value = (quote === '"' ? quoted?.replaceAll('\\n', '\n') : quoted) ?? bare.trim();
    // Which code page it is cannot be told, and a wrong guess would change a password.
    if (value.includes('\ufffd')) {
      throw errorAt(readTo, `the value of ${name} is not UTF-8. Save the file as UTF-8.`);
    }
    if (name) settings[name] = value;
    readTo += line.length;
  }
  if (readTo < text.length) {
    throw errorAt(
      readTo,
      'write NAME=value, with any quotes around the whole value, or start a comment with #.',
    );
  }
  return settings;
}

/**
 * Windows PowerShell writes UTF-16, with a byte-order mark.
 *
 * @param {Buffer} bytes
 * @returns {string}
 */
function decode(bytes) {
  const mark = bytes.toString('hex', 0, 2);
  return new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8').decode(bytes);
}

module.exports = { readDotEnv };
