export interface Placed<T> {
  readonly item: T;
  readonly index: number;
}

export interface Pairing<T> {
  /** In the order of the earlier list. */
  readonly pairs: readonly (readonly [before: Placed<T>, after: Placed<T>])[];
  readonly removed: readonly Placed<T>[];
  readonly added: readonly Placed<T>[];
}

type Key<T> = (item: T) => string;

/** Pairs by the first key, what is left by the second, and so on. List the most demanding key first. */
export function pairUp<T>(before: readonly T[], after: readonly T[], keys: readonly Key<T>[]): Pairing<T> {
  const place = (item: T, index: number): Placed<T> => ({ item, index });
  return keys.reduce<Pairing<T>>(pairMore, {
    pairs: [],
    removed: before.map(place),
    added: after.map(place),
  });
}

/**
 * Walks both lists once. Where they disagree, an item that has too few partners left is passed over, so
 * that one missing call among many equal ones shifts nothing. Otherwise the item has moved.
 */
export function pairMore<T>(soFar: Pairing<T>, key: Key<T>): Pairing<T> {
  if (soFar.removed.length === 0 || soFar.added.length === 0) return soFar;
  const before = new Waiting(soFar.removed, key);
  const after = new Waiting(soFar.added, key);
  const pairs = [...soFar.pairs];

  for (;;) {
    const left = before.nextKey();
    const right = after.nextKey();
    if (left === undefined || right === undefined) break;
    const leftIsSpare = left !== right && before.count(left) > after.count(left);
    const rightIsSpare = left !== right && after.count(right) > before.count(right);
    if (leftIsSpare) before.take(left);
    if (rightIsSpare) after.take(right);
    if (leftIsSpare || rightIsSpare) continue;
    const [earlier, later] = [before.take(left), after.take(left)];
    if (earlier && later) pairs.push([earlier, later]);
  }

  const paired = new Set(pairs.flat());
  return {
    pairs: pairs.sort(([a], [b]) => a.index - b.index),
    removed: soFar.removed.filter((placed) => !paired.has(placed)),
    added: soFar.added.filter((placed) => !paired.has(placed)),
  };
}

/** The items of one list that the walk has not dealt with. Stacks hold the earliest item on top. */
class Waiting<T> {
  private readonly all: { placed: Placed<T>; key: string }[];
  private readonly byKey = new Map<string, Placed<T>[]>();

  constructor(items: readonly Placed<T>[], key: Key<T>) {
    this.all = items.map((placed) => ({ placed, key: key(placed.item) })).reverse();
    for (const { placed, key } of this.all) {
      const stack = this.byKey.get(key) ?? [];
      stack.push(placed);
      this.byKey.set(key, stack);
    }
  }

  nextKey(): string | undefined {
    for (let next = this.all.at(-1); next; next = this.all.at(-1)) {
      if (this.byKey.get(next.key)?.at(-1) === next.placed) return next.key;
      this.all.pop();
    }
    return undefined;
  }

  count(key: string): number {
    return this.byKey.get(key)?.length ?? 0;
  }

  take(key: string): Placed<T> | undefined {
    return this.byKey.get(key)?.pop();
  }
}
