export default {
  test: {
    include: ['src/specs/jest-and-vitest.ts'],
    globals: true,
    mockReset: true,
    setupFiles: ['class-fixture/vitest', 'class-fixture/types'],
  },
};
