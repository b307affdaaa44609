import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// These tests take the built library, as a user does. One file packs it, so they run one at a time.
export default defineConfig({
  resolve: { alias: { purlin: fileURLToPath(new URL('dist/index.js', import.meta.url)) } },
  test: {
    include: ['test/browser/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    fileParallelism: false,
    expect: { poll: { timeout: 20_000 } },
  },
});
