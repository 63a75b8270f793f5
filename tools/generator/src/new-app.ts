import { formatFiles, logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { addApp } from './add-app';

/** Nx writes the tree to disk only after this has succeeded, so a refusal leaves nothing behind. */
export default async function newApp(
  tree: Tree,
  { name = '' }: { name?: string },
): Promise<GeneratorCallback> {
  const { portOffset } = addApp(tree, name);
  // Where a line breaks depends on the length of the name.
  await formatFiles(tree);

  return () =>
    logger.info(
      `\n\`npx nx test ${name}\` tests it, and \`npm start\` serves it on BASE_PORT + ${portOffset}.`,
    );
}
