const { transform } = require('../../jest.config.cjs');

module.exports = {
  roots: ['src'],
  testRegex: 'specs/jest-and-vitest\\.ts$',
  cacheDirectory: '<rootDir>/.jest-cache',
  transform: process.env.COMPILER === 'swc' ? transform : { '\\.ts$': 'ts-jest' },
  resetMocks: true,
  setupFiles: ['class-fixture/types'],
  setupFilesAfterEnv: ['class-fixture/jest'],
};
