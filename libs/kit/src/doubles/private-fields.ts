import type { Runtime, Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';

interface Properties {
  readonly privateProperties?: readonly { name: string; value?: Runtime.RemoteObject }[];
}

/** Objects pass to and from the debugger through this global, outside Jest's sandbox. */
const SHELF = '__strataShelf';
const outside = runInThisContext('globalThis') as object;

const declaring = new WeakMap<object, boolean>();
let session: Session | undefined;

/** The `#private` fields of an object, by name. No code outside its class can read them, but a debugger can. */
export function privateFieldsOf(object: object): Record<string, unknown> {
  if (!mayHavePrivateFields(object)) return {};

  const shelf = { object, fields: {} };
  Reflect.set(outside, SHELF, shelf);
  try {
    const [objectId, fieldsId] = [idOf(`${SHELF}.object`), idOf(`${SHELF}.fields`)];
    const found = ask<Properties>('Runtime.getProperties', { objectId, ownProperties: true });
    for (const { name, value } of found.privateProperties ?? []) {
      if (!value) continue;
      ask('Runtime.callFunctionOn', {
        objectId: fieldsId,
        functionDeclaration: 'function (name, value) { this[name] = value; }',
        arguments: [{ value: name }, value],
      });
    }
    return shelf.fields;
  } finally {
    Reflect.deleteProperty(outside, SHELF);
    ask('Runtime.releaseObjectGroup', { objectGroup: SHELF });
  }
}

/** The source of the object's class and of those that it extends. */
export function classSourceOf(object: object): string {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype) return '';
  const { constructor } = prototype;
  const source = typeof constructor === 'function' ? Function.prototype.toString.call(constructor) : '';
  return source + classSourceOf(prototype);
}

/** Asking the debugger is slow, and few classes need it. */
function mayHavePrivateFields(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (!prototype) return false;
  if (!declaring.has(prototype)) declaring.set(prototype, /[\s.;{]#[\p{L}_$]/u.test(classSourceOf(object)));
  return declaring.get(prototype) === true;
}

function idOf(expression: string): string | undefined {
  return ask<Runtime.EvaluateReturnType>('Runtime.evaluate', { expression, objectGroup: SHELF }).result
    .objectId;
}

/** A session in the same thread answers before `post` returns. */
function ask<Answer>(method: string, question: object): Answer {
  if (!session) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need it
    session = new (require('node:inspector') as typeof import('node:inspector')).Session();
    session.connect();
  }
  let outcome: [Error | null, unknown?] = [null];
  session.post(method, question, (...answer) => (outcome = answer));
  if (outcome[0]) throw outcome[0];
  return outcome[1] as Answer;
}
