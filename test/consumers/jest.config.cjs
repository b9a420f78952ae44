const compilers = {
  'ts-jest': ['ts-jest', { tsconfig: 'tsconfig.jest.json' }],
  swc: [
    '@swc/jest',
    {
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    },
  ],
};

module.exports = {
  roots: ['src/replay/jest'],
  cacheDirectory: '<rootDir>/.jest-cache',
  transform: { '\\.ts$': compilers[process.env.COMPILER] },
  setupFilesAfterEnv: process.env.NO_SETUP ? [] : ['class-fixture/jest'],
};
