import { expect } from 'chai';
import { create, errorOf, Scratch } from './support';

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
