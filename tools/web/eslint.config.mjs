// Run from the repository's root. A .js file is a page's script; a .mjs file runs in Node.
import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/bin/', '**/obj/', '**/node_modules/', 'build/', 'packages/'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
  {
    files: ['**/*.js'],
    languageOptions: { globals: globals.browser },
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({
          property,
          message: "Users' text must stay text: use textContent and DOM nodes.",
        })),
      ],
    },
  },
  // Tests hand functions to the browser, so they use its names too.
  { files: ['**/*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
