import { formatFiles, logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { addApp } from './add-app';
import { FIRST_PORT } from './compose';
import { recordApi } from './record-api';

/** Nx writes the tree to disk only after this has succeeded, so a refusal leaves nothing behind. */
export default async function newApp(
  tree: Tree,
  { name = '' }: { name?: string },
): Promise<GeneratorCallback> {
  const { portOffset, inCompose } = addApp(tree, name);
  // Where a line breaks depends on the length of the name.
  await formatFiles(tree);

  return () => {
    logger.info(`CREATE ${recordApi(tree.root, name)}`);
    logger.info(
      `\n\`npx nx test ${name}\` tests it, and \`npx nx serve ${name}\` serves it, by default on port ${FIRST_PORT + portOffset}.`,
    );
    if (!inCompose) {
      logger.warn('The app is not in docker-compose.yml, which lacks a part that docs/new-app.md lists.');
    }
  };
}
