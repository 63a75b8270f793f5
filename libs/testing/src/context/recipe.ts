import type { App, Environment, Token } from '@strata/app';
import { hasDatabase } from '@strata/app/internal';
import { mock } from '@strata/kit/doubles/double';
import type { Controller } from '@strata/web';
import type { Newable } from 'inversify';

/** The ways to replace a service before the app starts, so that the real one is never constructed. */
export interface Doubles {
  mock<T extends object>(token: Token<T>): T;
  use<T extends object, Fake extends T>(token: Token<T>, fake: Fake): Fake;
}

/** Settings and overrides that several test files share. Export it from one file, so that they share a boot. */
export interface Profile {
  readonly name: string;
  readonly settings?: Environment;
  /** Runs before the app starts and again before each test, so that every test gets new fakes. */
  overrides?(app: Doubles): void;
}

/** A function is called before each test, for a value that is known only then, such as another server's URL. */
export type Settings = Environment | (() => Environment | Promise<Environment>);

export type Slice =
  | { readonly kind: 'full context' }
  | { readonly kind: 'web slice'; readonly controller: Newable<Controller> }
  | { readonly kind: 'repository slice' }
  | { readonly kind: 'client slice'; readonly port: Token };

/** All that decides what a boot makes. Mocks are not part of it, which is why they never cause one. */
export interface Recipe {
  readonly app: App;
  readonly slice: Slice;
  readonly settings: Environment;
  readonly profile?: Profile | undefined;
}

export function usesDatabase({ app, slice }: Recipe): boolean {
  return hasDatabase(app) && (slice.kind === 'full context' || slice.kind === 'repository slice');
}

export function doublesThat(replace: (token: Token, double: object) => void): Doubles {
  const use = <Fake extends object>(token: Token, fake: Fake): Fake => {
    replace(token, fake);
    return fake;
  };
  return { use, mock: (token) => use(token, mock(token)) };
}

/** Equal for recipes that can share a context. Classes and profiles count by identity, not by name. */
export function keyOf({ app, slice, settings, profile }: Recipe): string {
  return JSON.stringify([
    slice.kind,
    [app, subjectOf(slice), profile].map(identityOf),
    Object.entries(settings).sort(),
  ]);
}

/** Names the settings without their values, which may be secrets. */
export function describeRecipe({ app, slice, settings, profile }: Recipe): string {
  const details = [
    subjectOf(slice)?.name,
    profile && `profile ${profile.name}`,
    ...Object.keys(settings),
  ].filter(Boolean);
  return `${slice.kind} of ${app.name}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
}

function subjectOf(slice: Slice): Token | undefined {
  if (slice.kind === 'web slice') return slice.controller;
  return slice.kind === 'client slice' ? slice.port : undefined;
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

function identityOf(thing: object | undefined): number | undefined {
  if (thing && !identities.has(thing)) identities.set(thing, ++identityCount);
  return thing && identities.get(thing);
}
