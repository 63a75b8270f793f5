// Inversify and TypeORM keep what their decorators say in reflect-metadata.
import 'reflect-metadata';
import type { Job } from '@strata/domain';
import type { Schema } from '@strata/persistence';
import type { Controller } from '@strata/web';
import type { RequestHandler } from 'express';
import type { AbstractNewable, BindToFluentSyntax, Newable } from 'inversify';
import type { z } from 'zod';
import type { ReadinessCheck } from './readiness';
import type { ScheduledJob } from './schedule';
import type { Upstream } from './upstream';

/** A class, often an abstract one, that stands for whatever is bound to it. */
export type Token<T = object> = AbstractNewable<T>;

/** Says what stands behind a token, as in `bind(BookRepository).to(PostgresBookRepository)`. */
export type Bind = <T extends object>(token: Token<T>) => BindToFluentSyntax<T>;

type Get = <T extends object>(token: Token<T>) => T;

/** What `defineApp` needs to know about an app: its name, settings and controllers, and its bindings by layer. */
export interface AppDefinition<Settings> {
  /** Names the app in logs, and gives it the scopes `<name>:read` and `<name>:write`. */
  readonly name: string;
  /** The environment variables that it reads besides the common ones. */
  readonly settings?: z.ZodType<Settings>;
  readonly controllers: readonly Newable<Controller>[];
  /** Express middleware and routers. They run before the routes, and so before any token is checked. */
  middleware?(get: Get, settings: Settings): readonly RequestHandler[];
  application(bind: Bind, settings: Settings): void;
  /** An app that leaves this out has no database, and needs no `DATABASE_URL`. */
  readonly schema: Schema;
  persistence(bind: Bind): void;
  /** The services that it calls over HTTP. Each brings its own settings. */
  readonly upstreams?: readonly Upstream[];
  /** Adapters to the outside that do not speak HTTP. */
  clients?(bind: Bind, settings: Settings): void;
  /** Background work. Jobs without a schedule run one after another, on every replica, round after round. */
  jobs?(settings: Settings): readonly (Token<Job> | ScheduledJob)[];
  /** What `/health/ready` asks besides the database, by the name of each resource. */
  readiness?(get: Get, settings: Settings): Readonly<Record<string, ReadinessCheck>>;
  /** Runs after the migrations and before the first request. */
  onStart?(get: Get, settings: Settings): Promise<void>;
  /** Runs after the last request and job. */
  onStop?(get: Get, settings: Settings): Promise<void>;
}

/** An app as `defineApp` gives it, whatever its settings. Slices and `runApp` take one. */
export type App = AppDefinition<unknown>;

type WithOptional<T, Keys extends keyof T> = Omit<T, Keys> & Partial<Pick<T, Keys>>;

const NO_SCHEMA: Schema = { entities: [], migrations: [] };

/**
 * Production and every test slice build from this one definition, so no test bootstrap can drift from it.
 * Bindings are listed by layer, which is how a slice knows what to keep. All of them are singletons.
 */
export function defineApp<Settings>(
  definition: WithOptional<AppDefinition<Settings>, 'application' | 'schema' | 'persistence'>,
): App {
  if (definition.application && definition.schema && definition.persistence) return definition as App;
  const nothing = (): void => undefined;
  return {
    application: nothing,
    persistence: nothing,
    ...definition,
    schema: definition.schema ?? NO_SCHEMA,
  };
}

export function hasDatabase({ schema }: App): boolean {
  return schema !== NO_SCHEMA;
}
