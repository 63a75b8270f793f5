import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readDotEnv } from './dot-env';
import { loadDotEnv } from './settings';

describe('a .env file', () => {
  const TEXT = 'FIRST=Zoë\nSECOND=2\n';
  let folder: string;

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'dot-env-'));
  });
  afterEach(() => {
    jest.restoreAllMocks();
    rmSync(folder, { recursive: true });
  });

  function read(content: string | Buffer) {
    writeFileSync(join(folder, '.env'), content);
    return readDotEnv(join(folder, '.env'));
  }

  it.each([
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['lines of spaces', TEXT.replaceAll('\n', '\n \t\u00a0\n')],
    ['indents and no last line end', '  # A=1\n\texport FIRST = Zoë \n SECOND=2 # two'],
    ['a code page in a comment only', Buffer.concat([Buffer.from('# café\n', 'latin1'), Buffer.from(TEXT)])],
  ])('is read with %s', (_form, content) => {
    expect(read(content)).toEqual({ FIRST: 'Zoë', SECOND: '2' });
  });

  it.each([
    ['', ''],
    [' # none', ''],
    ['a=b "c" ${D}', 'a=b "c" ${D}'],
    ['" a#b\\nc" # note', ' a#b\nc'],
    ["'a\\n\"b'", 'a\\n"b'],
    ['`a\r\nB=b`', 'a\nB=b'],
  ])('gives the value %j as %j', (written, value) => {
    expect(read(`A=${written}\nZ=z`)).toEqual({ A: value, Z: 'z' });
  });

  it.each([
    ['line 2: the value of B is not UTF-8', Buffer.from('A=1\nB=sécret', 'latin1')],
    ['line 1: this is UTF-32, or UTF-16 with no', Buffer.from(TEXT, 'utf16le')],
    [
      'line 2: this is UTF-32, or UTF-16 with no',
      Buffer.concat([Buffer.from('A=1\n'), Buffer.from(TEXT, 'utf16le')]),
    ],
    ['line 3: write NAME=value', 'A="1\n2"\nB: secret\nC=3'],
    ['line 1: write NAME=value', 'A= "secret\nB="2"'],
  ])('is refused with "%s"', (message, content) => {
    expect(() => read(content)).toThrow(message);
    expect(() => read(content)).not.toThrow('cret');
  });

  it('may be missing', () => {
    expect(readDotEnv(join(folder, '.env'))).toEqual({});
  });

  it('gives way to the shell', () => {
    jest.replaceProperty(process, 'env', { FIRST: 'shell' });
    writeFileSync(join(folder, '.env'), TEXT);

    loadDotEnv(folder);

    expect(process.env).toEqual({ FIRST: 'shell', SECOND: '2' });
  });
});
