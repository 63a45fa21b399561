import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/browser/*.test.js'], testTimeout: 180_000, hookTimeout: 60_000 },
});
