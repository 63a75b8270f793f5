import { misuse } from '@strata/kit/core/misuse';
import type { JsonSchema } from '@strata/web/internal';
import { accessOf, schemaAt, scopesOf, type Operation } from '../contract/operations';
import type { Validity } from './edge';
import { toWire, type Parts, type WireRequest } from './encode-request';
import type { InputExample, InputPlan } from './route-plan';
import type { Schemas } from './schemas';
import { partOf, variationsOf, type Variation } from './variations';

export interface Attempt {
  readonly request: WireRequest;
  /** Or the status that keeps a stranger out. */
  readonly expected: Validity | 401 | 403;
  /** Those of the token. Without them, none is sent. */
  readonly scopes?: readonly string[] | undefined;
}

export interface Case {
  readonly label: string;
  /** Gives undefined if HTTP cannot carry it. */
  attempt(example: InputExample): Attempt | undefined;
}

export const EXAMPLE = 'example';

const PARTS = ['params', 'query', 'headers', 'body'] as const;

/** The requests to try on one route. Each differs from a valid example in one way. */
export class RouteCases {
  private readonly schema: JsonSchema;
  private readonly mediaType: string | undefined;
  private readonly maxBodyBytes: number;

  constructor(
    readonly name: string,
    private readonly operation: Operation,
    readonly plan: InputPlan,
    private readonly schemas: Schemas,
  ) {
    const [mediaType, media] = Object.entries(operation.requestBody?.content ?? {})[0] ?? [];
    const properties = PARTS.map(
      (part) => [part, part === 'body' ? (media?.schema ?? {}) : schemaAt(part, operation)] as const,
    );
    this.schema = { properties: Object.fromEntries(properties) };
    this.mediaType = mediaType;
    this.maxBodyBytes = operation.requestBody?.['x-max-bytes'] ?? Infinity;
  }

  /** `everyScope` holds all the scopes of the app. */
  list(example: InputExample, everyScope: readonly string[]): Case[] {
    const parts = this.partsOf(example);
    const misfit = this.schemas.misfit(this.schema, parts);
    if (misfit || !toWire(this.name, parts, this.mediaType))
      throw this.unfitExample(misfit ?? 'HTTP cannot carry it');

    const variations = PARTS.flatMap((part) => this.variationsIn(part, parts[part]));
    const unknown = this.plan.undeclared?.find(
      (name) => !variations.some(({ field }) => isWithin(field, name)),
    );
    if (unknown) throw this.unknownField(unknown, variations);

    // Ids that the test gave stay, so that the request still finds its rows.
    const fullest = variations.filter((variation) => {
      const isGiven = variation.field.split('.').reduce<unknown>(partOf, example) !== undefined;
      return variation.isFullest && !isGiven && this.attempt(example, [variation])?.expected === 'valid';
    });
    const varied = (label: string, changes: Variation[]): Case => ({
      label,
      attempt: (now) => this.attempt(now, changes),
    });
    return [
      varied(EXAMPLE, []),
      ...this.strangers(everyScope),
      ...variations.map((variation) => varied(`${variation.field}: ${variation.label}`, [variation])),
      ...(new Set(fullest.map(({ field }) => field)).size > 1
        ? [varied('all fields at their fullest', fullest)]
        : []),
    ];
  }

  private partsOf(example: InputExample): Parts {
    const parts = PARTS.map((part) => {
      const [schema, given] = [this.schema.properties?.[part] as JsonSchema, example[part]];
      const sample = this.schemas.sampleOf(part === 'body' ? schema : onlyRequired(schema));
      return [part, isRecord(sample) && isRecord(given) ? { ...sample, ...given } : (given ?? sample)];
    });
    return Object.fromEntries(parts) as Parts;
  }

  private variationsIn(part: (typeof PARTS)[number], sample: unknown): Variation[] {
    const { schemas, mediaType, maxBodyBytes } = this;
    const schema = this.schema.properties?.[part] as JsonSchema;
    if (part === 'body' ? !mediaType : Object.keys(schema.properties ?? {}).length === 0) return [];
    const isText = part !== 'body' || mediaType !== 'application/json';
    return variationsOf(schema, sample, { name: part, schemas, isText, maxBodyBytes })
      .filter(({ field }) => field !== 'params' && field !== 'headers')
      .map((variation) => ({
        ...variation,
        ...(this.plan.undeclared?.some((name) => isWithin(variation.field, name)) && { validity: 'either' }),
        apply: (whole) => ({ ...(whole as Parts), [part]: variation.apply(partOf(whole, part)) }),
      }));
  }

  private attempt(example: InputExample, variations: readonly Variation[]): Attempt | undefined {
    const parts = variations.reduce(
      (whole, variation) => variation.apply(whole) as Parts,
      this.partsOf(example),
    );
    const request = toWire(this.name, parts, this.mediaType);
    if (!request) return undefined;

    const proof = this.plan.sign?.(request.bytes) ?? {};
    const [{ field = '', validity } = {}] = variations as Partial<Variation>[];
    if (Object.keys(proof).some((name) => `headers.${name}`.toLowerCase() === field.toLowerCase()))
      return undefined;

    const declared = validity ?? (this.schemas.misfit(this.schema, parts) ? 'invalid' : 'valid');
    return {
      request: { ...request, headers: { ...request.headers, ...proof } },
      expected: request.bytes.length > this.maxBodyBytes ? 'invalid' : declared,
      scopes: accessOf(this.operation) === 'token' ? scopesOf(this.operation) : undefined,
    };
  }

  private strangers(everyScope: readonly string[]): Case[] {
    const stranger = (label: string, expected: 401 | 403, scopes?: string[]): Case => ({
      label,
      attempt: (example): Attempt | undefined => {
        const request = toWire(this.name, this.partsOf(example), this.mediaType);
        return request && { request, expected, scopes };
      },
    });
    const others = everyScope.filter((scope) => !scopesOf(this.operation).includes(scope));
    return {
      nothing: [],
      signature: [stranger('no signature', 401)],
      token: [stranger('no token', 401), stranger('every other scope', 403, others)],
    }[accessOf(this.operation)];
  }

  private unfitExample(why: string): Error {
    return misuse(
      `The example for ${this.name} is not a valid request: ${why}.`,
      'a field has a pattern and no example, or `arrange` gives a wrong value.',
      'add .meta({ examples: [value] }) to the field, or return a value for it from `arrange`.',
    );
  }

  private unknownField(name: string, variations: readonly Variation[]): Error {
    return misuse(
      `${this.name} has no field "${name}".`,
      'the name under `undeclared` is misspelled, or the field is gone.',
      `use one of: ${[...new Set(variations.map(({ field }) => field))].join(', ')}.`,
    );
  }
}

function onlyRequired({ properties = {}, required = [] }: JsonSchema): JsonSchema {
  return {
    type: 'object',
    required,
    properties: Object.fromEntries(required.map((name) => [name, properties[name] ?? {}])),
  };
}

function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isWithin(field: string, name: string): boolean {
  return `${field}.`.startsWith(`${name}.`);
}
