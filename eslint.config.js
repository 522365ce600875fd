import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'pkg', 'target', '**/*.d.ts'] },
  js.configs.recommended,
  {
    files: ['www/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'BinaryExpression[right.type="Literal"]:matches([left.name="method"], [left.property.name="method"])',
          message: 'Put what sets a method apart in its entry of METHODS.',
        },
        {
          selector:
            'BinaryExpression[right.type="Literal"]:matches([left.object.name="view"], [left.object.property.name="view"])[left.property.name="name"]',
          message: 'Put what sets a view apart in its View.',
        },
      ],
    },
  },
  // Tests and benchmarks also hold functions that run in the page.
  { files: ['**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
);
