import type { JsonSchema, OpenApiDocument } from '@strata/web/internal';
import { EITHER, limitChanges, NARROWS, WIDENS, without, type Change } from './limit-changes';
import { inOneSpelling } from './one-spelling';
import { shapesOf, valuesOf } from './shapes';

export type Documents = readonly [was: OpenApiDocument, is: OpenApiDocument];

/** Compares what two schemas allow, whatever their parts are named and however they are split into `$ref`s. */
export function schemaChanges(
  documents: Documents,
  wasRoot: unknown,
  isRoot: unknown,
  root: string,
): Change[] {
  const seen = new Set<string>();

  function compare(wasSchema: unknown, isSchema: unknown, at: string): Change[] {
    const pair = JSON.stringify([wasSchema, isSchema]);
    // Ends a recursive schema, and two schemas that say nothing.
    if ((pair.includes('"$ref"') && seen.has(pair)) || pair === '[null,null]') return [];
    seen.add(pair);

    const before = inOneSpelling(shapesOf(wasSchema, documents[0]));
    const after = inOneSpelling(shapesOf(isSchema, documents[1]));
    const pairs = pairUp(before, after);
    const lost = without(before, [...pairs.keys()]);
    const gained = without(after, [...pairs.values()]);
    const takesAnything = (shapes: JsonSchema[]): boolean =>
      shapes.some((shape) => kindOf(shape) === 'anything');
    return [
      ...lost.map((shape) => ({
        at,
        what: `can no longer be ${nameOf(shape)}`,
        breaks: takesAnything(after) ? [] : NARROWS,
      })),
      ...gained.map((shape) => ({
        at,
        what: `can also be ${nameOf(shape)}`,
        breaks: takesAnything(before) ? [] : WIDENS,
      })),
      ...[...pairs].flatMap(([was, is]) => [
        ...limitChanges(was, is, at),
        ...inFields(was, is, at),
        ...inItems(was, is, at),
      ]),
    ];
  }

  function inFields(was: JsonSchema, is: JsonSchema, parent: string): Change[] {
    const [before, after] = [was.properties ?? {}, is.properties ?? {}];
    const named = Object.keys({ ...before, ...after }).flatMap((name): Change[] => {
      const at = `${parent}.${name}`;
      const [wasRequired, isRequired] = [was, is].map(({ required = [] }) => required.includes(name));
      if (!Object.hasOwn(after, name)) return [{ at, what: 'is gone', breaks: EITHER }];
      if (!Object.hasOwn(before, name))
        return [
          {
            at,
            what: `is new, and ${isRequired ? 'required' : 'optional'}`,
            breaks: isRequired ? NARROWS : [],
          },
        ];
      const inside = compare(before[name], after[name], at);
      if (wasRequired === isRequired) return inside;
      return [
        {
          at,
          what: `has become ${isRequired ? 'required' : 'optional'}`,
          breaks: isRequired ? NARROWS : WIDENS,
        },
        ...inside,
      ];
    });

    const [wasClosed, isClosed] = [was, is].map(({ additionalProperties }) => additionalProperties === false);
    if (wasClosed === isClosed)
      return [...named, ...compare(was.additionalProperties, is.additionalProperties, `${parent}.*`)];
    return [
      ...named,
      {
        at: parent,
        what: `${isClosed ? 'allows no' : 'allows'} other fields`,
        breaks: isClosed ? NARROWS : [],
      },
    ];
  }

  function inItems(was: JsonSchema, is: JsonSchema, at: string): Change[] {
    const length = Math.max(was.prefixItems?.length ?? 0, is.prefixItems?.length ?? 0);
    const item = ({ prefixItems, items }: JsonSchema, index: number): unknown =>
      prefixItems?.[index] ?? items;
    return Array.from({ length: length + 1 }, (_, index) =>
      compare(item(was, index), item(is, index), `${at}[${index < length ? index : ''}]`),
    ).flat();
  }

  return compare(wasRoot, isRoot, root);
}

/** The order of a union means nothing. So equal shapes pair first, then those of one name, then of one kind. */
function pairUp(before: JsonSchema[], after: JsonSchema[]): Map<JsonSchema, JsonSchema> {
  const pairs = new Map<JsonSchema, JsonSchema>();
  for (const keyOf of [(shape: JsonSchema): string => JSON.stringify(shape), nameOf, kindOf]) {
    for (const was of without(before, [...pairs.keys()])) {
      const is = without(after, [...pairs.values()]).find((shape) => keyOf(shape) === keyOf(was));
      if (is) pairs.set(was, is);
    }
  }
  return pairs;
}

function kindOf({ type = 'anything', enum: values }: { type?: unknown; enum?: unknown }): string {
  if (values && type === 'anything') return 'a listed value';
  return type === 'integer' ? 'number' : String(type);
}

/** With the constants that tell it from the other choices of a union. */
function nameOf(shape: JsonSchema): string {
  const tags = Object.entries(shape.properties ?? {}).flatMap(([name, field]) =>
    typeof field === 'object' && 'const' in field ? ` with ${name} ${JSON.stringify(field.const)}` : [],
  );
  const values = valuesOf(shape)?.map((value) => JSON.stringify(value));
  return values?.join(', ') ?? shape.contentMediaType ?? kindOf(shape) + tags.join('');
}
