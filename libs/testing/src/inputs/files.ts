import type { JsonSchema } from '@strata/web/internal';
import type { Edge } from './edge';

export interface Upload {
  readonly name: string;
  readonly type: string;
  readonly bytes: Buffer;
}

/** Not UTF-8, and with a NUL, as most real files are. */
const FILLING = Buffer.from([0xff, 0x00, 0xc3, 0x28]);

export function isUpload(value: unknown): value is Upload {
  return Buffer.isBuffer((Object(value) as Partial<Upload>).bytes);
}

export function sampleFile({
  contentMediaType = 'application/octet-stream',
  minLength = 1,
}: JsonSchema): Upload {
  return { name: 'file', type: contentMediaType, bytes: Buffer.alloc(minLength, FILLING) };
}

/** Without a limit of its own, a file fills the body but for the room that a form needs around it. */
export function fileEdges(shape: JsonSchema, file: Upload, maxBodyBytes: number): Edge[] {
  const {
    minLength = 0,
    maxLength = Math.max(maxBodyBytes - 1000, file.bytes.length),
    contentMediaType,
  } = shape;
  const sized = (size: number): Upload => ({ ...file, bytes: Buffer.alloc(Math.max(0, size), FILLING) });
  return [
    { label: `as ${contentMediaType ?? file.type}`, value: { ...file, type: contentMediaType ?? file.type } },
    { label: 'smallest', value: sized(minLength) },
    { label: 'one byte less', value: sized(minLength - 1) },
    { label: 'largest', value: sized(maxLength) },
    { label: 'one byte more', value: sized(maxLength + 1) },
    { label: 'long name', value: { ...file, name: `${'ü'.repeat(251)}.bin` }, validity: 'either' },
    { label: 'name with signs', value: { ...file, name: "it's 100%;.bin" }, validity: 'either' },
    {
      label: 'other media type',
      value: { ...file, type: 'application/x-other' },
      validity: contentMediaType ? 'invalid' : undefined,
    },
  ];
}
