import { types } from 'node:util';
import type { Token } from '@strata/app';
import type { WiredApp } from '@strata/app/internal';
import { Logger } from '@strata/domain';
import { misuse } from '@strata/kit/core/misuse';
import { oldMode } from '@strata/kit/core/old-mode';
import { isDouble, isSpy } from '@strata/kit/doubles/kinds';
import { nameOf } from '../context/token-name';
import type { Bindings } from './inversify-bindings';
import { canBeProxied, proxyFor } from './service-proxy';

const BEFORE_START = 'replace it before the app starts, with a profile or beforeStart.';

/** Inversify takes a value with `then` for a promise, so such a fake is bound in a box. */
class Boxed {
  constructor(readonly fake: object) {}
}

export function asConstant(fake: object): object {
  return typeof Reflect.get(Object(fake), 'then') === 'function' && !types.isPromise(fake)
    ? new Boxed(fake)
    : fake;
}

/**
 * Why a new set of mocks needs no new boot. Every service is injected as a thin proxy, which looks up at each
 * call whether the test has replaced it. Only the kit adds these proxies; production has none.
 */
export class Replacements {
  /** A replacement that a constructor has used. The service may have kept what it saw. */
  seenByConstructor: Token | undefined;

  private readonly originals = new Map<Token, unknown>();
  private readonly doubles = new Map<Token, object>();
  private resolving = 0;

  constructor(
    private readonly wired: WiredApp,
    private readonly bindings: Bindings,
  ) {}

  /** Call this after the last change to the bindings, and before anything is resolved. */
  install(): void {
    const { app, container, layers } = this.wired;
    for (const [token, layer] of layers) {
      const hasEffects = layer === 'persistence' || layer === 'clients' || token === Logger;
      const upstream = app.upstreams?.find(({ port }) => port === token)?.name;
      container.onActivation(token, (_context, bound) => {
        const original = bound instanceof Boxed ? bound.fake : bound;
        this.originals.set(token, original);
        // A factory has made it past `container.get`, so what its constructor used is not known.
        if (this.resolving === 0) this.seenByConstructor ??= [...this.doubles.keys()][0];
        if (!canBeProxied(original)) return original;
        const current = (key?: string | symbol): object =>
          // Inversify asks all that it resolves for `then`.
          key === 'then' && this.resolving > 0 ? {} : (this.replacementOf(token, key) ?? original);
        return proxyFor({ name: nameOf(token), original, hasEffects, upstream, current });
      });
    }

    const get = container.get.bind(container) as (...args: unknown[]) => unknown;
    Reflect.set(container, 'get', (...args: unknown[]) => {
      this.resolving++;
      try {
        return get(...args);
      } finally {
        this.resolving--;
      }
    });
  }

  /** Whether anything has asked the container for it yet. */
  isResolved(token: Token): boolean {
    return this.originals.has(this.bindings.targetOf(token));
  }

  /** The one object that answers for the token now. */
  behind<T extends object>(token: Token<T>): T {
    const { container } = this.wired;
    const target = this.bindings.targetOf(token);
    if (this.bindings.hasSeveral(token)) throw several(token);
    if (container.get(token) !== container.get(token) && !oldMode().allowsAmbiguousTokens) {
      throw misuse(
        `${nameOf(token)} has no one instance to watch.`,
        'it is bound in transient or request scope, so each user has an instance of its own.',
        'replace them all with .mock() or .use(), or spy on a singleton that it calls.',
      );
    }
    return (this.doubles.get(token) ?? this.doubles.get(target) ?? this.originals.get(target)) as T;
  }

  /** Returns how to put back what was there. */
  replace(token: Token, replacement: object): () => void {
    if (this.bindings.hasSeveral(token) && !oldMode().allowsAmbiguousTokens) throw several(token);
    const target = this.bindings.targetOf(token);
    const original = this.originals.get(target) ?? this.bindings.constantOf(target) ?? {};
    if (!canBeProxied(original)) {
      throw misuse(
        `${nameOf(token)} cannot be replaced while the app runs.`,
        'it is a plain value, such as a string, a date or bytes, and those who injected it hold that value.',
        BEFORE_START,
      );
    }
    const before = this.doubles.get(token);
    this.doubles.set(token, replacement);
    return () => void (before ? this.doubles.set(token, before) : this.doubles.delete(token));
  }

  /** For a restart in the middle of a test. A spy stays behind, with the service that it wraps. */
  takeOver({ doubles }: Replacements): void {
    for (const [token, replacement] of doubles) {
      if (!isSpy(replacement)) this.doubles.set(token, replacement);
    }
  }

  restore(): void {
    this.doubles.clear();
  }

  /** An alias and its target are one object. A member that a fake of the alias lacks stays real. */
  private replacementOf(target: Token, key: string | symbol | undefined): object | undefined {
    if (this.doubles.size === 0) return undefined;
    const all = [...this.doubles].filter(([token]) => this.bindings.targetOf(token) === target);
    const [token, replacement] =
      all.findLast(([, candidate]) => key === undefined || key in candidate) ??
      all.findLast(([token, candidate]) => token === target || isDouble(candidate)) ??
      [];
    if (token && this.resolving > 0) this.seenByConstructor = token;
    return replacement;
  }
}

function several(token: Token): Error {
  return misuse(
    `${nameOf(token)} has several bindings, so it is not clear which one is meant.`,
    'app.ts binds it more than once, by name or for multiInject.',
    `give the one that you mean a token of its own; or, for all of them, ${BEFORE_START}`,
  );
}
