import { oldMode } from '@strata/kit/core/old-mode';
import { isNumber, LosslessNumber } from 'lossless-json';
import { isMap, isNode, isScalar, LineCounter, parseDocument, visit, type Document, type Scalar } from 'yaml';
import type { z } from 'zod';

/** Reads YAML against a schema. Numbers are `LosslessNumber`s. Each mistake is reported as `file:line: what is wrong`. */
export function parseYaml<T>(file: string, bytes: Buffer, schema: z.ZodType<T>): T {
  const lineCounter = new LineCounter();
  const document = parseDocument(decode(file, bytes), {
    lineCounter,
    prettyErrors: false,
    intAsBigInt: true,
  });
  const at = (offset: number): string => `${file}:${lineCounter.linePos(offset).line}`;

  const [syntaxError] = document.errors;
  if (syntaxError) throw new Error(`${at(syntaxError.pos[0])}: ${syntaxError.message}`);

  visit(document, {
    Scalar(key, scalar) {
      if (typeof scalar.value !== 'number' && typeof scalar.value !== 'bigint') return;
      scalar.value = key === 'key' ? scalar.source : asWritten(scalar);
    },
    Alias(_key, alias) {
      if (!alias.resolve(document))
        throw new Error(`${at(alias.range?.[0] ?? 0)}: no anchor is called ${alias.source}`);
    },
  });

  const result = schema.safeParse(document.toJS(), {
    error: ({ input }) => (input === undefined ? 'is required' : undefined),
  });
  if (result.success) return result.data;

  const mistakes = result.error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => ({ path: [...issue.path, key], message: 'is not a known field' }))
      : [issue],
  );
  throw new Error(
    mistakes
      .map(
        ({ path, message }) => `${at(offsetOf(document, path))}: ${path.join('.') || 'the file'}: ${message}`,
      )
      .join('\n'),
  );
}

/** A number keeps its digits. What only YAML takes for one, such as `007`, `+4420` or `0x1F`, is text. */
function asWritten({ source = '', value, tag }: Scalar): unknown {
  if (isNumber(source)) return new LosslessNumber(source);
  const lacksOnlyAZero = /^-?(\.\d+|[1-9]\d*\.)$/.test(source);
  if (!oldMode().readsYamlNumbersLoosely && !tag && !lacksOnlyAZero) return source;
  return isNumber(String(value)) ? new LosslessNumber(String(value)) : value;
}

/** Where the field's name is, or else the nearest thing around it. */
function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  if (path.length === 0) return 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
    : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}

/** Windows editors save UTF-16 with a byte-order mark. A legacy code page cannot be told, so it is refused. */
function decode(file: string, bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = bytes.toString().split('\ufffd')[0]?.split('\n').length;
    throw new Error(`${file}:${line}: this is not ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
}
