import type { App, Bind, Token } from '@strata/app';
import { isCollection, isLiteral, isObject } from '@strata/kit/doubles/kinds';

/** What an app has bound to each token. Inversify keeps that to itself, so it is noted as the app binds. */
export class Bindings {
  private readonly counts = new Map<Token, number>();
  private readonly aliases = new Map<Token, Token>();
  private readonly constants = new Map<Token, unknown>();

  /** The same app, with every `bind` of its own watched. */
  watch(app: App): App {
    const layers = (['application', 'persistence', 'clients'] as const).filter((layer) => layer in app);
    const watched = layers.map((layer) => [
      layer,
      (bind: Bind, settings: unknown): void => app[layer]?.(this.noting(bind), settings),
    ]);
    return { ...app, ...Object.fromEntries(watched) } as App;
  }

  /** The kit has put one value in the place of all that was bound to it. */
  forget(token: Token): void {
    for (const notes of [this.counts, this.aliases, this.constants]) notes.delete(token);
  }

  /** The token at the end of a chain of `toService`, or this one if it is no alias. */
  targetOf(token: Token): Token {
    const target = this.aliases.get(token);
    return target ? this.targetOf(target) : token;
  }

  hasSeveral(token: Token): boolean {
    return (this.counts.get(token) ?? 1) > 1 || (this.counts.get(this.targetOf(token)) ?? 1) > 1;
  }

  constantOf(token: Token): unknown {
    return this.constants.get(token);
  }

  /** A constant with no behaviour, such as a list of limits. A mock has only methods, and cannot stand for it. */
  isData(token: Token): boolean {
    if (!this.constants.has(token)) return false;
    const value = this.constants.get(token);
    if (!isObject(value)) return typeof value !== 'function';
    const hasMethods = Object.values(value).some((field) => typeof field === 'function');
    return (isLiteral(value) || isCollection(value)) && !hasMethods && Object.keys(value).length > 0;
  }

  private noting(bind: Bind): Bind {
    return (token) => {
      this.counts.set(token, (this.counts.get(token) ?? 0) + 1);
      const syntax = bind(token);
      const [toService, toConstantValue] = [
        syntax.toService.bind(syntax),
        syntax.toConstantValue.bind(syntax),
      ];
      syntax.toService = (target): void => {
        this.aliases.set(token, target as Token);
        toService(target);
      };
      syntax.toConstantValue = (value): ReturnType<typeof toConstantValue> => {
        this.constants.set(token, value);
        return toConstantValue(value);
      };
      return syntax;
    };
  }
}
