export type Callable = (this: unknown, ...args: unknown[]) => unknown;

/**
 * One of the kit's two ways to intercept a method: in place, so that everybody who holds the object meets it. The
 * other is a proxy (see-through.ts). Returns how to undo it, or undefined if the object is frozen.
 */
export function coverMethod(
  holder: object,
  name: string,
  cover: (real: Callable) => Callable,
): (() => void) | undefined {
  const own = Reflect.getOwnPropertyDescriptor(holder, name);
  const value = cover(Reflect.get(holder, name) as Callable);
  const field = { value, writable: true, configurable: true, enumerable: own?.enumerable === true };
  if (!Reflect.defineProperty(holder, name, field)) return undefined;
  return () => void (own ? Reflect.defineProperty(holder, name, own) : Reflect.deleteProperty(holder, name));
}
