const { transform } = require('../../jest.config.cjs');

module.exports = {
  roots: ['src'],
  testRegex: 'specs/(jest|globals)[^/]*\\.ts$',
  cacheDirectory: '<rootDir>/.jest-cache',
  transform: process.env.COMPILER === 'swc' ? transform : { '\\.ts$': 'ts-jest' },
  setupFiles: ['class-fixture/types'],
};
