/**
 * Stands for a function whose module is loaded only when it is called. So a test that imports `mock` loads no
 * framework, and a service that has none of ours can use the kit.
 */
export function onFirstUse<Entry extends (...args: never[]) => unknown>(load: () => Entry): Entry {
  return ((...args) => load()(...args)) as Entry;
}
