export function registerHooks(): void {}
