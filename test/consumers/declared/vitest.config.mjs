export default {
  test: {
    include: ['src/specs/{vitest,globals}*.ts'],
    globals: true,
    setupFiles: ['class-fixture/vitest', 'class-fixture/types'],
  },
};
