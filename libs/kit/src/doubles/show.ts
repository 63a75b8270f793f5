import { format, plugins, type Plugin } from 'pretty-format';
import { isDouble, isObject, nameOfDouble } from './kinds';

const double: Plugin = {
  test: isDouble,
  serialize: (value: object) => `[double of ${nameOfDouble(value)}]`,
};

/** Two errors often differ in a code alone, which Jest does not print. */
const errorWithFields: Plugin = {
  test: (value: unknown) => isObject(value) && value instanceof Error && Object.keys(value).length > 0,
  serialize: (error: Error, config, indentation, depth, seen, print) =>
    `[${error.constructor.name}: ${error.message} ${print({ ...error }, config, indentation, depth, seen)}]`,
};

export function show(value: unknown): string {
  return format(value, {
    min: true,
    maxDepth: 6,
    plugins: [double, errorWithFields, plugins.AsymmetricMatcher],
  });
}
