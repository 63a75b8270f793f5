export interface Window {
  /** The object that has this property at the moment. With no key, the one that stands for the whole. */
  holder(key?: string | symbol): object;
  /** What to hand out in place of a function that the holder has. */
  method(key: string | symbol, holder: object): unknown;
  /** A call of the proxy itself, if what it stands for is a function. */
  call(self: unknown, args: unknown[]): unknown;
}

/** A proxy that passes for `original` under `instanceof`, `in`, a spread, `Array.isArray` and `typeof`. */
export function seeThrough<T extends object>(original: T, window: Window): T {
  // A proxy may not differ from a frozen target, so its target is a blank of the same kind.
  const blank = blankLike(original);

  function read(key: string | symbol): unknown {
    if (!Object.isExtensible(blank) && Object.hasOwn(blank, key)) return Reflect.get(blank, key);
    const holder = window.holder(key);
    const value: unknown = Reflect.get(holder, key);
    return typeof value === 'function' && key !== 'constructor' ? window.method(key, holder) : value;
  }

  function describe(key: string | symbol): PropertyDescriptor | undefined {
    const field = Reflect.getOwnPropertyDescriptor(window.holder(key), key);
    const configurable = Reflect.getOwnPropertyDescriptor(blank, key)?.configurable ?? true;
    return field && { value: read(key), writable: true, enumerable: field.enumerable === true, configurable };
  }

  const keys = (): (string | symbol)[] => {
    const own = Reflect.ownKeys(window.holder());
    return Array.isArray(blank) && !own.includes('length') ? [...own, 'length'] : own;
  };

  const always: ProxyHandler<object> = {
    get: (_blank, key) => read(key),
    apply: (_blank, self, args: unknown[]) => window.call(self, args),
    construct: (_blank, args) => Reflect.construct(window.holder() as new () => object, args) as object,
  };
  const untilFrozen: ProxyHandler<object> = {
    set: (_blank, key, value) => Reflect.set(window.holder(key), key, value),
    has: (_blank, key) => Reflect.has(window.holder(key), key),
    defineProperty: (_blank, key, field) => Reflect.defineProperty(window.holder(key), key, field),
    deleteProperty: (_blank, key) => Reflect.deleteProperty(window.holder(key), key),
    getOwnPropertyDescriptor: (_blank, key) => describe(key),
    ownKeys: keys,
    // From `Object.freeze` on, the proxy must agree with its blank, so the blank takes over the fields.
    preventExtensions(): boolean {
      for (const key of keys()) Object.defineProperty(blank, key, describe(key) ?? {});
      for (const trap of Object.keys(untilFrozen)) Reflect.deleteProperty(traps, trap);
      return Reflect.preventExtensions(blank);
    },
  };
  const traps = { ...always, ...untilFrozen };
  return new Proxy(blank, traps) as T;
}

function blankLike(original: object): object {
  // A bound function can be called with `new`, and has no `prototype` that would have to be shown.
  const blank =
    typeof original === 'function' ? function (): void {}.bind(null) : Array.isArray(original) ? [] : {};
  return Object.setPrototypeOf(blank, Object.getPrototypeOf(original) as object | null) as object;
}
