/** Whether the Jest config has `strict` on. Each check that could fail a test that was right before asks this. */
export function isStrict(): boolean {
  return Reflect.get(globalThis, 'strataStrict') === true;
}
