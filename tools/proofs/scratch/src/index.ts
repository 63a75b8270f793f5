export { codeBlocks, filesIn, lineAt, withoutCodeBlocks } from './code-blocks';
export {
  commitAll,
  freshClone,
  RELEASES,
  unpackRelease,
  withInstalledPackages,
  type Release,
} from './copies';
export { isExcerpt } from './excerpt';
export { ROOT, run, runCheck, userEnvironment } from './scratch';
export { whileServing, type Call } from './while-serving';
