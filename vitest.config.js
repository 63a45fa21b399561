import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/*.test.js'],
    // Node loads the built modules itself, once for each worker: realms keep the tests apart.
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    // Only so that a hang ends.
    testTimeout: 120_000,
  },
});
