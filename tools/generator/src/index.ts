export { createWorkspace } from './workspace/create';
export { COPIED_FILES, workspaceTools } from './workspace/files';
