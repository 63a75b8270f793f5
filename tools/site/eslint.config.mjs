import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';
import workspace from '../../eslint.config.mjs';

// Lint must pass where the site's packages, and so their types, are not installed. `check-site` checks the types.
export default defineConfig(workspace, typescript.configs.disableTypeChecked);
