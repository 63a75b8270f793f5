import { AsyncLocalStorage } from 'node:async_hooks';
import { isPromise } from 'node:util/types';
import type { Token } from '@strata/app';
import type { Layer, WiredApp } from '@strata/app/internal';
import { Logger } from '@strata/domain';
import { scopeIfAny } from '../lifecycle';
import type { Scope } from '../scope';

/** The test that set this chain of async calls going. */
export const startedBy = new AsyncLocalStorage<Scope | undefined>();

/**
 * Why a new set of mocks needs no new boot. Every service is injected as a thin proxy, which looks up at each
 * call whether the test has replaced it. Only the kit adds these proxies; production has none.
 */
export class Switchboard {
  private readonly originals = new Map<Token, object>();
  private readonly replacements = new Map<Token, object>();

  constructor(private readonly wired: WiredApp) {}

  /** Call this after the last change to the bindings, and before anything is resolved. */
  install(): void {
    for (const [token, layer] of this.wired.layers) {
      this.wired.container.onActivation(token, (_context, original) => {
        this.originals.set(token, original);
        return this.proxyFor(token, layer, original);
      });
    }
  }

  /** Whether anything has asked the container for it yet. */
  isResolved(token: Token): boolean {
    return this.originals.has(token);
  }

  /** What answers for the token now. */
  behind<T extends object>(token: Token<T>): T {
    this.wired.container.get(token);
    return (this.replacements.get(token) ?? this.originals.get(token)) as T;
  }

  replace(token: Token, replacement: object): void {
    this.replacements.set(token, replacement);
  }

  restore(): void {
    this.replacements.clear();
  }

  private proxyFor(token: Token, layer: Layer, original: object): object {
    const hasEffects = layer === 'persistence' || layer === 'clients' || token === Logger;
    const target = (): object => this.replacements.get(token) ?? original;

    function call(key: string | symbol, args: unknown[]): unknown {
      const test = startedBy.getStore() ?? scopeIfAny();
      // Work that outlived its test, on a timer say, stops for good before it can touch the next one.
      if (test?.ended && hasEffects) return new Promise(() => undefined);

      const service = test?.ended ? original : target();
      const result: unknown = startedBy.run(test, (): unknown =>
        Reflect.apply(Reflect.get(service, key) as () => unknown, service, args),
      );
      if (isPromise(result) && !test?.ended) test?.waitFor(result, `${token.name}.${String(key)}`);
      return result;
    }

    return new Proxy(Object.create(Object.getPrototypeOf(original) as object) as object, {
      get(_blank, key): unknown {
        const value: unknown = Reflect.get(target(), key);
        return typeof value === 'function' && key !== 'constructor'
          ? (...args: unknown[]): unknown => call(key, args)
          : value;
      },
      set: (_blank, key, value) => Reflect.set(target(), key, value),
    });
  }
}
