import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const DRAWING = ['core', 'scene', 'loaders', 'accel', 'gpu', 'worker', 'sampler', 'render'];
const FOR_CLIENTS = [...DRAWING, 'lab', 'export', 'engine'];
/** The folders of src/, each with those that it may import from. Imports point back along the data flow. */
const MAY_IMPORT = {
  core: [],
  scene: ['core'],
  loaders: ['core', 'scene'],
  accel: ['core', 'scene'],
  gpu: ['core'],
  sampler: ['core'],
  worker: ['core', 'scene', 'loaders', 'accel'],
  render: ['core', 'scene', 'accel', 'gpu', 'worker', 'sampler'],
  lab: DRAWING,
  export: [...DRAWING, 'lab'],
  engine: [...DRAWING, 'lab', 'export'],
  library: FOR_CLIENTS,
  three: [...FOR_CLIENTS, 'library'],
  example: ['three', 'app'],
  app: FOR_CLIENTS,
  cli: FOR_CLIENTS,
};
const zone = (target, allowed) => ({
  target: `src/${target}`,
  from: 'src',
  except: [target, ...allowed],
  message: `It may import only from: ${[target, ...allowed].join(', ')}.`,
});
const zones = [
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => zone(folder, allowed)),
  zone('index.ts', ['library', ...MAY_IMPORT.library]),
];

const PAGE_PACKAGES = {
  group: ['lil-gui', 'uplot', '@codemirror/*'],
  message: 'Only src/app has a user interface.',
};
const NODE_PACKAGES = {
  group: ['node:*', 'commander', 'playwright-core'],
  message: 'This code runs in a browser.',
};
const THREE_ITSELF = { regex: '^three$', message: 'Only src/three may need three.js.' };
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  globalIgnores(['dist', 'tests/output']),
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  // Tests hold code that runs in the page.
  { files: ['tests/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommended],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: { 'import-x/extensions': ['.ts'], 'import-x/resolver-next': [createNodeResolver()] },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      ...forbid(PAGE_PACKAGES, NODE_PACKAGES, THREE_ITSELF),
    },
  },
  { files: ['src/app/**/*.ts'], rules: forbid(NODE_PACKAGES, THREE_ITSELF) },
  { files: ['src/{three,example}/**/*.ts'], rules: forbid(PAGE_PACKAGES, NODE_PACKAGES) },
  { files: ['src/cli/**/*.ts'], ignores: ['src/cli/page/**'], rules: forbid(PAGE_PACKAGES) },
);
