import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/replay/vitest/*.spec.ts'],
    setupFiles: process.env.NO_SETUP ? [] : ['class-fixture/vitest'],
  },
});
