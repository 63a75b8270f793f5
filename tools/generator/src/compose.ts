import type { Tree } from '@nx/devkit';
import { databaseNameOf } from '@strata/launcher';
import { isMap, isScalar, isSeq, parseDocument, type Document } from 'yaml';
import { composeEntries, portVariableOf } from './compose-entries';

const FILE = 'docker-compose.yml';
export const FIRST_PORT = 3000;

/** Why an app of this name could not run under Compose, or undefined if it could. */
export function composeProblem(tree: Tree, name: string): string | undefined {
  const source = tree.read(FILE, 'utf8') ?? '';
  const variable = portVariableOf(name);
  if (parseDocument(source).hasIn(['services', name])) return `${FILE} has a service of that name`;
  if (source.includes(`APP: ${name} `)) return `${FILE} builds another program under that name`;
  if (name === 'localhost')
    return 'under Compose its name is its host, and every container is its own localhost';
  return variable === 'BASE_PORT' || source.includes(`\${${variable}:`)
    ? `${variable} would set its port, and already sets another`
    : undefined;
}

/** The gateway may still hold the port of an app that was deleted, and would die of listening twice. */
export function isPublished(tree: Tree, portOffset: number): boolean {
  return new RegExp(`\\b${FIRST_PORT + portOffset}=`).test(tree.read(FILE, 'utf8') ?? '');
}

/** Gives the app a service, a database, a published port and its scopes. Returns whether the file allowed that. */
export function addToCompose(tree: Tree, name: string, portOffset: number): boolean {
  const source = tree.read(FILE, 'utf8') ?? '';
  const service = `
  ${name}:
    <<: *program
    build: { context: ., args: { <<: *build-args, APP: ${name} } }
    environment:
      <<: *app-settings
      DATABASE_URL: postgres://strata:strata@postgres/${databaseNameOf(name)}
    depends_on: *app-needs
`;

  const services = parseDocument(source).get('services');
  const anchors = ['&program', '&build-args', '&app-settings', '&app-needs'];
  if (!isMap(services) || !services.range || !anchors.every((anchor) => source.includes(anchor)))
    return false;
  const end = services.range[1];
  const file = parseDocument(source.slice(0, end) + service + source.slice(end));

  const added = composeEntries(name, FIRST_PORT + portOffset).map(([path, entry]) =>
    append(file, path, entry),
  );
  if (file.errors.length > 0 || added.includes(false)) return false;
  tree.write(FILE, file.toString({ lineWidth: 110 }));
  return true;
}

/** Adds to a YAML list, or to a text that is a comma list. */
function append(file: Document, path: string[], item: string): boolean {
  const list = file.getIn(['services', ...path], true);
  if (isSeq(list)) list.add(item);
  else if (isScalar<string | null>(list)) list.value = list.value ? `${list.value}, ${item}` : item;
  else return false;
  return true;
}
