import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import ts from 'typescript-eslint';

const NODE = { regex: '^node:', message: 'This layer does not run on Node.' };
const ELECTRON = { regex: '^electron$', message: 'Only electron/main and electron/preload import Electron.' };
const REACT = { regex: '^(react|@mantine|three|zustand)', message: 'Only the renderer has an interface.' };

/** Matches a folder by its alias or by a relative path. */
const folders = (...names) => ({
  regex: `^(#|#shared/|#electron/|(\\.\\./)+(shared/|electron/)?)(${names.join('|')})/`,
  message: 'Imports run downward only: see docs/architecture.md.',
});
const layer = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const PROGRAMS = ['main', 'preload', 'cli'];
const HOSTS = [...PROGRAMS, 'library'];
const PURE = [NODE, ELECTRON, REACT, folders('renderer', 'electron')];
const DOMAINS = ['config', 'survey', 'wireless', 'spectrum', 'capture', 'diagnostics', 'site', 'commissioning'];
const BYTES = { regex: 'protocol/(framer|record-decoder|record-encoder)$', message: 'The renderer handles no bytes.' };

export default defineConfig(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  {
    files: ['{shared,electron,renderer,build}/**/*.{ts,tsx}'],
    extends: [ts.configs.strictTypeChecked, ts.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: "ImportDeclaration[source.value='zod'] > ImportSpecifier[imported.name='z']",
          message: 'Use `import * as z`, or all of zod and its translations are bundled.',
        },
      ],
    },
  },
  { files: ['test/**/*.ts', '*.ts'], extends: [ts.configs.recommended] },
  { files: ['renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },

  layer(['renderer/**'], NODE, ELECTRON, BYTES, folders('electron')),
  layer(['electron/**'], ELECTRON, REACT, folders('renderer')),
  layer(['electron/{main,preload}/**'], REACT, folders('renderer')),
  layer(['electron/library/**'], ELECTRON, REACT, folders('renderer', ...PROGRAMS)),
  layer(['electron/engine/**'], ELECTRON, REACT, folders('renderer', ...HOSTS)),
  layer(['electron/links/**'], ELECTRON, REACT, folders('renderer', 'engine', ...HOSTS)),
  layer(['shared/**'], ...PURE, folders('commissioning', 'api', 'simulator')),
  layer(['shared/commissioning/**'], ...PURE, folders('api', 'simulator')),
  layer(['shared/api/**'], ...PURE),
  layer(['shared/simulator/**'], ...PURE, folders('commissioning', 'api')),
  layer(['shared/protocol/**'], ...PURE, folders('api', 'simulator', 'constellation', ...DOMAINS)),
  layer(['shared/common/**'], ...PURE, folders('api', 'simulator', 'constellation', 'protocol', ...DOMAINS)),
);
