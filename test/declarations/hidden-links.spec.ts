import { expect } from 'chai';
import { create, Scratch } from '../readers/declared/support';

const TSCONFIG = JSON.stringify({
  compilerOptions: { rootDir: 'src', outDir: 'out', lib: ['es2022'], types: [], allowJs: true },
});

/** What `Thing` imports, the type of its field, the files that make that type, and the one value that it has. */
const WAYS: Record<string, [imports: string, type: string, files: Record<string, string>, value: unknown]> = {
  'a star beside a default export of the same name': [
    "import type { Twin } from './twin';",
    'Twin',
    {
      'src/twin.ts': "export default interface Twin { wrong: 1 }\nexport * from './real-twin';",
      'src/real-twin.ts': 'export type Twin = 1;',
    },
    1,
  ],
  "a star beside a declaration file's own name": [
    "import type { Shown } from 'rolled';",
    'Shown',
    {
      'node_modules/rolled/index.d.ts':
        "type Shown = 0;\nexport { Shown as Other };\nexport * from './shown';",
      'node_modules/rolled/shown.d.ts': 'export type Shown = 2;',
    },
    2,
  ],
  'what is added to an interface under the name that it is exported by': [
    "import type { Holder } from './renamed';",
    'Holder',
    {
      'src/renamed.ts':
        'interface Inside { a: 1 }\nexport { Inside as Outside };\nexport type Holder = [Inside];',
      'src/adds.ts': "export {};\ndeclare module './renamed' { interface Outside { b: 2 } }",
    },
    [{ a: 1, b: 2 }],
  ],
  'what is added from inside another ambient block': [
    "import type { Core } from 'core';",
    'Core',
    {
      'node_modules/core/index.d.ts': 'export interface Core {}',
      'src/in-global.d.ts': "declare global { declare module 'core' { interface Core { d: 4 } } }",
      'src/in-module.d.ts': `declare module 'outer' {
        import { Deep } from 'inner';
        module 'core' { interface Core { e: Deep } }
      }`,
    },
    { d: 4, e: 12 },
  ],
  'a namespace behind export =': [
    "import type old = require('old');\nimport type { Part } from 'old';",
    '[old.Part, Part]',
    {
      'node_modules/old/index.d.ts':
        "import part = require('./part');\ndeclare namespace old { type Part = part }\nexport = old;",
      'node_modules/old/part.d.ts': 'type Part = 3;\nexport = Part;',
    },
    [3, 3],
  ],
  'a default export and a namespace export, through a barrel': [
    "import type { Named, space } from './passes';",
    '[Named, space.Deep]',
    {
      'src/passes.ts': "export type { default as Named } from './unnamed';\nexport * as space from './deep';",
      'src/unnamed.ts': 'export default interface Any { c: 3 }',
      'src/deep.ts': 'export type Deep = 4;',
    },
    [{ c: 3 }, 4],
  ],
  'a UMD global': [
    '',
    'Umd.Size',
    {
      'src/uses-umd.ts': "import 'umd';",
      'node_modules/umd/package.json': '{ "types": "main.d.cts" }',
      'node_modules/umd/main.d.cts': 'export type Size = 5;\nexport as namespace Umd;',
    },
    5,
  ],
  'a triple-slash reference, however it is written': [
    '',
    '[Referred, Typed]',
    {
      'src/refers.ts':
        '  /// <reference path="../.hidden/referred" />\n/// <reference preserve="true" types="typed" />\nexport {};',
      '.hidden/referred.d.ts': 'type Referred = 6;',
      'node_modules/typed/index.d.ts': 'type Typed = 7;',
    },
    [6, 7],
  ],
  'a script that has an alias, or a member named export': [
    '',
    '[Aliased, AfterMember]',
    {
      'src/aliases.d.ts': 'declare namespace Far { type Away = 8 }\nimport Aliased = Far.Away;',
      'src/member.ts': 'declare const jobs: any;\njobs.export();\ntype AfterMember = 9;',
    },
    [8, 9],
  ],
  'a later variable of a global statement': [
    '',
    'typeof second',
    { 'src/variables.d.ts': 'declare const first: 1,\n  second: 10;' },
    10,
  ],
  'an import after a regex that holds a backtick': [
    '',
    'Late',
    {
      'src/ticks.ts': "const tick = /`/;\nimport 'late';\nexport const text = `${tick}`;",
      'node_modules/late/index.d.ts': 'type Late = 11;',
    },
    11,
  ],
  'a declared module, and a pattern for a script with no types': [
    "import type { Declared } from 'declared';\nimport type { Styled } from 'bare/a.style';",
    '[Declared, Styled]',
    {
      'src/modules.d.ts': `declare module 'declared' { export { Deep as Declared } from 'inner' }
        declare module '*.style' { type Styled = 13 }`,
      'src/inner.d.ts': "declare module 'inner' { type Deep = 12 }",
      'node_modules/bare/a.style.js': '',
    },
    [12, 13],
  ],
  'JavaScript and JSON': [
    "import type { Scripted } from './scripted';\nimport type data from './data.json';",
    '[Scripted, keyof typeof data]',
    {
      'src/scripted.js': "/** @typedef {import('./typed').Typed} Scripted */\nexport {};",
      'src/typed.ts': 'export type Typed = 14;',
      'src/data.json': '{ "key": 1 }',
    },
    [14, 'key'],
  ],
};

describe('declared types: links that a small program could lose', () => {
  const ways = Object.entries(WAYS);
  const project = new Scratch({
    'tsconfig.json': TSCONFIG,
    ...Object.assign({}, ...ways.map(([, [, , files]]) => files)),
    'src/thing.ts': `${ways.map(([, [imports]]) => imports).join('\n')}
      export class Thing { ${ways.map(([, [, type]], index) => `field${index}!: ${type};`).join('\n')} }`,
  });
  let thing;
  before(() => (thing = create(project.run('out/thing.js').Thing)));

  ways.forEach(([name, [, , , value]], index) =>
    it(`follows ${name}`, () => expect(thing[`field${index}`]).to.deep.equal(value)),
  );
});
