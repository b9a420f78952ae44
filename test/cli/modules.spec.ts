import { expect } from 'chai';
import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CLOCK, command, FIXED, IMPORT_GEN, ORDERS, project, records } from './support';

const ESM = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url); ${IMPORT_GEN}`;

describe('the command: modules', () => {
  const place = project({
    'dist/named.js': `${IMPORT_GEN} exports.one = gen.constant(1);`,
    'computed.cjs': `${IMPORT_GEN} module.exports = Object.fromEntries([['one', gen.constant(1)]]);`,
    'whole.cjs': `${IMPORT_GEN} module.exports = gen.constant(1);`,
    'class.cjs': `module.exports = require(${JSON.stringify(ORDERS)}).Item;`,
    'compiled.cjs': `${IMPORT_GEN} exports.__esModule = true; exports.default = gen.constant(1);`,
    'module.mjs': `${ESM} await 0; export const one = gen.constant(1); export default one;`,
    '100% #1.mjs': `${ESM} export default gen.constant(1);`,
    'node_modules/dtos/index.js': `${IMPORT_GEN} exports.one = gen.constant(1);`,
    'hook.cjs': `require.extensions['.dto'] = require.extensions['.js'];`,
    'hooked.dto': `${IMPORT_GEN} exports.one = gen.constant(1);`,
    'noisy.cjs': `${IMPORT_GEN}
      console.log('console');
      process.stdout.write('stream\\n');
      require('node:fs').writeSync(1, 'descriptor\\n');
      exports.one = gen.constant(1).tap(() => console.info('drawing'));`,
    'alive.cjs': `${IMPORT_GEN} setInterval(() => {}, 1000); exports.one = gen.constant(1);`,
    'app/node_modules/class-fixture/index.js': `console.log('their copy');
      module.exports = require(${JSON.stringify(require.resolve('../../src'))});`,
    'app/dto.js': `${IMPORT_GEN} exports.one = gen.constant(1);`,
    'bare/dto.js': `exports.Dto = class Dto {};
      require('class-transformer').Type(() => Date)(exports.Dto.prototype, 'at');
      require(${JSON.stringify(require.resolve('class-validator'))}).IsDate()(exports.Dto.prototype, 'at');`,
    'broken.js': `throw new TypeError('no database');`,
    'needy.js': `require('./gone');`,
    'stuck.mjs': `await new Promise(() => {});`,
    'late.mjs': `Promise.reject(new Error('connection refused')); await new Promise(setImmediate);`,
    'dto.ts': `export class Dto { @IsInt() n: number; }`,
    'bad-setup.cjs': `module.exports = () => { throw new Error('no templates'); };`,
    'third.cjs': `${IMPORT_GEN} exports.n = gen.sequence((n) => { if (n === 3) throw new Error('three'); return n; });`,
  });

  for (const [module, name] of [
    ['dist/named.js', 'one'],
    ['./dist/named', 'one'],
    ['.\\dist\\named.js', 'one'],
    ['computed.cjs', 'one'],
    ['whole.cjs', 'default'],
    ['compiled.cjs', 'default'],
    ['module.mjs', 'one'],
    ['module.mjs', 'default'],
    ['100% #1.mjs', 'default'],
    ['dtos', 'one'],
  ]) {
    it(`loads ${name} from ${module}`, () => expect(records([module, name], place)).to.deep.equal([1]));
  }

  it('loads a file URL', () => {
    expect(records([pathToFileURL(join(place.cwd, 'module.mjs')).href, 'one'])).to.deep.equal([1]);
  });

  it('finds a class that is the whole of module.exports by its name', () => {
    expect(records(['class.cjs', 'Item'], place)[0]).to.have.keys('sku', 'quantity');
  });

  it('loads through a require hook', () => {
    const env = { ...process.env, NODE_OPTIONS: '--require ./hook.cjs' };
    expect(records(['hooked.dto', 'one'], { ...place, env })).to.deep.equal([1]);
  });

  it('sends what a module logs to standard error', () => {
    expect(command(['noisy.cjs', 'one', '--format', 'ndjson', ...FIXED], place)).to.include({
      stdout: '1\n',
      stderr: 'console\nstream\ndescriptor\ndrawing\n',
    });
  });

  it('ends although a module keeps the event loop alive', () => {
    expect(records(['alive.cjs', 'one'], place)).to.deep.equal([1]);
  });

  it("uses the module's own copy of the library", () => {
    expect(command(['app/dto.js', 'one', ...FIXED], place)).to.include({ status: 0, stderr: 'their copy\n' });
  });

  it("uses the module's class-transformer where the module has no copy of the library", () => {
    const transformer = dirname(require.resolve('class-transformer/package.json'));
    cpSync(transformer, join(place.cwd, 'bare/node_modules/class-transformer'), { recursive: true });
    expect(records(['bare/dto.js', 'Dto', ...FIXED], place)).to.deep.equal([{ at: CLOCK }]);
  });

  it('keeps the records before a failure, and names the one that failed', () => {
    expect(command(['third.cjs', 'n', '--count', '5', '--format', 'ndjson', ...FIXED], place)).to.include({
      status: 1,
      stdout: '1\n2\n',
      stderr: 'class-fixture: Record 2: three\n',
    });
  });

  const failures: [args: string[], status: number, message: RegExp][] = [
    [['nothing.js', 'Order'], 1, /Cannot find nothing\.js from .*my project/],
    [['dist', 'Order'], 1, /dist is a folder/],
    [[ORDERS, 'order'], 1, /no export "order"\. Did you mean "Order"\?\nIt exports: .*Item.*Ticket/],
    [[ORDERS], 2, /Name the export.*\nIt exports: .*Order/],
    [[ORDERS, 'limit'], 1, /"limit" is not a class, a Gen or a Builder, but 5/],
    [[ORDERS, 'Impossible'], 1, /Cannot create Impossible\.n: /],
    [[ORDERS, 'dice', '--invalid'], 1, /--invalid needs a class or a Builder/],
    [[ORDERS, 'Ticket', '--invalid'], 1, /There is no invalid case/],
    [['dto.ts', 'Dto'], 1, /Node cannot load dto\.ts, which is TypeScript\.\nCompile it/],
    [['broken.js', 'Dto'], 1, /Cannot load broken\.js: TypeError: no database/],
    [['needy.js', 'Dto'], 1, /Cannot load needy\.js: Cannot find module '\.\/gone'\n$/],
    [['stuck.mjs', 'Dto'], 1, /never settles/],
    [['late.mjs', 'Dto'], 1, /connection refused/],
    [
      [ORDERS, 'Order', '--setup', 'dist/named.js'],
      1,
      /default export of dist\/named\.js must be a function/,
    ],
    [[ORDERS, 'Order', '--setup', 'bad-setup.cjs'], 1, /set-up in bad-setup\.cjs failed: no templates/],
    [[ORDERS, 'Order', '--cuont', '5'], 2, /no option --cuont\.\nDid you mean "--count"\?/],
  ];
  for (const [args, status, message] of failures) {
    it(`gives one message and no stack for ${args.join(' ').replace(ORDERS, 'orders.js')}`, () => {
      const result = command([...args, ...FIXED], place);
      expect(result).to.include({ status, stdout: '' });
      expect(result.stderr).to.match(message);
      expect(result.stderr.match(/^class-fixture: /gm)).to.have.length(1);
      expect(result.stderr).not.to.match(/^\s+at /m);
    });
  }
});
