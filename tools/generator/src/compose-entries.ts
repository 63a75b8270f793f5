import { databaseNameOf } from '@strata/launcher';

/** The setting that moves an app's published port. */
export const portVariableOf = (name: string): string => `${name.replaceAll('-', '_').toUpperCase()}_PORT`;

/** The lists under `services` that name every app, each with this app's entry. */
export function composeEntries(name: string, port: number): [path: string[], entry: string][] {
  const published = `127.0.0.1:\${${portVariableOf(name)}:-${port}}`;
  return [
    [['databases', 'command'], databaseNameOf(name)],
    [['sandbox', 'environment', 'SANDBOX_APPS'], `${name}=http://${published}`],
    [['sandbox', 'environment', 'SANDBOX_APPS_INSIDE'], `${name}=http://${name}:3000`],
    [['gateway', 'environment', 'GATEWAY_ROUTES'], `${port}=${name}:3000`],
    [['gateway', 'ports'], `${published}:${port}`],
  ];
}
