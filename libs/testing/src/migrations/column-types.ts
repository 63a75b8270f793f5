const WHOLE_NUMBER_BITS: Readonly<Record<string, bigint>> = { smallint: 15n, integer: 31n, bigint: 63n };
const WIDER: Readonly<Record<string, string>> = { real: 'double precision', character: 'text', cidr: 'inet' };

/** `numeric(20,2)` has a name, a size and a scale. `text` is a `character varying` of any size. */
export function partsOf(type: string): [name: string, size: number, scale: number] {
  const [limits = '', size = 'Infinity', scale = '0'] = /\((\d+)(?:,(\d+))?\)/.exec(type) ?? [];
  return [type.replace(limits, '').replace('character varying', 'text'), Number(size), Number(scale)];
}

export function largestWholeNumber(type: string): string | undefined {
  const bits = WHOLE_NUMBER_BITS[type];
  return bits ? String(2n ** bits - 1n) : undefined;
}

export function holdsAllOf(oldType: string, type: string): boolean {
  const [oldName, oldSize, oldScale] = partsOf(oldType);
  const [name, size, scale] = partsOf(type);
  if (name === oldName || name === WIDER[oldName])
    return size === Infinity || (scale >= oldScale && size - scale >= oldSize - oldScale);
  const digits = name === 'numeric' ? size - scale : (largestWholeNumber(name)?.length ?? 0);
  return digits >= (largestWholeNumber(oldName)?.length ?? NaN);
}
