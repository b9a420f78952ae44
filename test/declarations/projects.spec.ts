import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { create, errorOf, Scratch, seeded } from '../readers/declared/support';

describe('declared types: what cannot be read', () => {
  const project = new Scratch({
    'out/lost.js':
      'Object.defineProperty(exports, "__esModule", { value: true });\nexports.Lost = class Lost {};',
    'plain.js': 'exports.Plain = class Plain {};',
  });

  it('names the script of a class whose source is not there', () => {
    const { code, message } = errorOf(() => create(project.run('out/lost.js').Lost));
    expect(code).to.equal('NO_METADATA');
    expect(message).to.match(/source of Lost, which .*lost\.js defines, was not found[^]*"sourceMap": true/);
  });

  it('leaves a class that was written in JavaScript to its decorators', () => {
    const { Plain } = project.run('plain.js');
    require('class-validator').IsInt()(Plain.prototype, 'count');
    expect(create(Plain).count).to.be.a('number');
  });

  for (const [tsconfig, cause] of [
    ['{ "compilerOptions": { ', /JSON/],
    ['{ "extends": "./gone" }', /it extends "\.\/gone", which is not there/],
  ] as const) {
    it(`names the fault in the tsconfig ${tsconfig}`, () => {
      project.write({
        'tsconfig.json': tsconfig,
        'src/thing.ts': 'export class Thing { n!: 1; }',
        'src/thing.js': 'exports.Thing = class Thing {};',
      });
      const { message } = errorOf(() => create(project.run('src/thing.js').Thing));
      expect(message)
        .to.include(project.path('tsconfig.json'))
        .and.match(cause)
        .and.include('tsc --showConfig');
    });
  }
});

describe('declared types: libraries', () => {
  const project = new Scratch({
    'node_modules/bundled/package.json': JSON.stringify({ main: 'lib/all.js', types: 'types/index.d.ts' }),
    'node_modules/bundled/lib/all.js': 'class Part {}\nclass Whole {}\nmodule.exports = { Part, Whole };',
    'node_modules/bundled/types/index.d.ts': "export * from './whole';\nexport * from './part';",
    'node_modules/bundled/types/whole.d.ts':
      "import { Part } from './part';\nexport declare class Whole { parts: Part[]; }",
    'node_modules/bundled/types/part.d.ts': "export declare class Part { size: 'big'; }",
  });

  it('reads a class that no source mentions, from declarations that are apart from its script', () => {
    const { Whole, Part } = project.run('node_modules/bundled');
    expect(create(Whole).parts[0]).to.be.instanceOf(Part).and.include({ size: 'big' });
  });
});

describe('declared types: encodings', () => {
  const project = new Scratch({ 'src/thing.ts': 'export class Thing {}' });
  const littleEndian = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

  for (const [name, encode] of [
    ['UTF-16 LE', littleEndian],
    ['UTF-16 BE', (text) => littleEndian(text).swap16()],
    ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ] as const) {
    it(`reads a tsconfig, a source and an ambient file in ${name}`, () => {
      const files = {
        'tsconfig.json': '{ /* a comment */ "extends": "./base.json", }',
        'base.json':
          '{ "compilerOptions": { "rootDir": "src", "outDir": "out", "paths": { "@/*": ["./src/*"] } } }',
        'src/thing.ts':
          "import type { Town } from '@/town';\r\nexport class Thing { town!: Town; code!: Code }",
        'src/town.ts': `export type Town = 'Tromsø ${name}';`,
        'src/code.d.ts': "type Code = 'æ';",
      };
      for (const [file, text] of Object.entries(files)) writeFileSync(project.path(file), encode(text));
      expect({ ...create(project.run('out/thing.js').Thing) }).to.deep.equal({
        town: `Tromsø ${name}`,
        code: 'æ',
      });
    });
  }
});

describe("declared types: an import that doesn't resolve", () => {
  const project = new Scratch({
    'src/alias.ts': "import type { Lost } from 'not-installed';\nexport type Alias = Lost;",
    'src/thing.ts': `import type { Money } from './money';
      import type * as geo from 'geo';
      import type { Alias } from './alias';
      export class Thing { price!: Money; prices?: Money[]; at!: geo.Point | null; alias!: Alias; pair!: [1, import('./gone').Gone] }`,
  });

  it('gives a string, and explain names the import', () => {
    const { Thing } = project.run('out/thing.js');
    expect(create(Thing).price).to.be.a('string');
    const named = seeded()
      .explain(Thing)
      .properties.map(({ path, notes }) => [
        path,
        /the import of (.*) doesn't resolve/.exec(notes.join())?.[1],
      ]);
    expect(Object.fromEntries(named)).to.deep.equal({
      price: "Money from './money'",
      prices: "Money from './money'",
      at: "geo from 'geo'",
      alias: "Lost from 'not-installed'",
      pair: "'./gone'",
    });
  });

  it('has the type once the file is there', () => {
    project.write({ 'src/money.ts': 'export type Money = 5;' });
    expect(create(project.run('out/thing.js').Thing).price).to.equal(5);
  });
});
