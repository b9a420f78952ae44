export default {
  test: {
    include: ['src/specs/{vitest,globals}*.ts'],
    globals: true,
    testTimeout: 60_000,
    setupFiles: ['class-fixture/vitest', 'class-fixture/types'],
  },
};
