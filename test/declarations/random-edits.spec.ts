import { expect } from 'chai';
import { keyOfSeed } from '../../src/random/key';
import { Random } from '../../src/random/random';
import { Scratch } from '../readers/declared/support';
import { comparable, wholeProgramOn } from './whole-program';

const SEED = process.env.EDITS_SEED ?? 1;
const EDITS = Number(process.env.EDITS ?? 10);
const SUBJECTS = ['src/order.ts', 'src/line.ts', 'src/order.spec.ts'];

/** Each file of the project, with a function that draws a text for it. `undefined` deletes it. */
function filesDrawnBy(random: Random): Record<string, () => string | undefined> {
  const pick = <T>(...choices: T[]): T => random.pick(choices);
  const literal = () => pick("'a'", "'b'", '1', 'true', "'a' | 2", 'Date', 'string[]');
  const comment = () => pick('', '// A comment.\n', '/** Prose. */\n', '\n\n');
  const sometimes = (text: () => string) => () => (random.chance(0.3) ? undefined : comment() + text());
  const type = () =>
    pick(
      'Kind',
      'Kind[]',
      'Size',
      'Extra',
      'Loose',
      'Options',
      'all.Size',
      'Box<Kind>',
      'keyof Options',
      "import('./kinds').Kind",
      'typeof LIMIT',
      literal(),
    );
  const member = (name: string) =>
    pick(
      `${name}!: ${type()};`,
      `/** @minimum ${pick(1, 2)} */ ${name}?: number;`,
      `${name} = ${pick('LIMIT', 'make()', '[make()]', 'null')};`,
      `${name}; constructor() { this.${name} = ${pick('LIMIT', 'make()')}; }`,
      `get ${name}(): number { return ${pick(1, 2)}; }`,
      '',
    );
  const imports =
    () => `import { ${pick('Kind', 'Size as Kind')}, Size, Box, LIMIT, make } from '${pick('./barrel', '@/barrel')}';
    import * as all from './barrel';
    import type { Options } from '${pick('lib', './options')}';\n`;
  const kind = () => `export type Kind = ${literal()};`;
  return {
    'src/order.ts': () => `${comment()}${imports()}import { Line } from './line';
      export class Order ${pick('', 'extends Line')} { ${member('a')} b!: ${type()}; lines!: Line[] }`,
    'src/line.ts': () => `${comment()}${imports()}export class Line { ${member('c')} d!: ${type()} }`,
    'src/order.spec.ts': () => `${imports()}declare function typeOf<T>(): T;
      (() => {
        ${pick('', 'typeOf<1>();')}
        const local = ${pick('LIMIT', "'x' as const")};
        interface Inner { e: ${type()} }
        class Twin { f!: ${pick('Inner', 'typeof local')} }
        typeOf<${pick('Inner', 'Twin', type())}>();
      })();`,
    'src/barrel.ts': () =>
      [
        pick(
          "export * from './kinds';",
          "export { Kind } from './kinds';",
          "export { Size as Kind } from './sizes';",
        ),
        pick("export * from './sizes';", "export * from './sizes';", "export * from './moved';"),
        "export * from './values';",
      ].join('\n'),
    // The first of these hides the second while it is there.
    'src/kinds.ts': sometimes(kind),
    'src/kinds/index.ts': sometimes(kind),
    'src/sizes.ts': sometimes(
      () => `export ${pick('enum Size { S, M }', `type Size = ${literal()}`, "type Renamed = 'r'")};`,
    ),
    'src/moved.ts': sometimes(() => `export interface Size { of: ${literal()} }`),
    'src/values.ts': () => `import type { Kind } from './kinds';
      export const LIMIT = ${pick('5', "'five'")};
      export function make()${pick('', ': Kind')} { return ${pick('{ at: LIMIT }', '0 as unknown as Kind')} as ${pick('any', 'never', 'Kind')}; }
      export interface Box<T> { held: ${pick('T', 'T[]', 'Extra')} }`,
    'src/options.ts': sometimes(() => `export interface Options { own: ${literal()} }`),
    'src/globals.d.ts': sometimes(() => `interface ${pick('Extra', 'Loose')} { g: ${literal()} }`),
    'src/far/away.ts': sometimes(() =>
      pick(
        `export {};\ndeclare global { interface Extra { h: ${literal()} } }`,
        `export {};\ndeclare module 'lib' { interface Options { i: ${literal()} } }`,
        `export {};\ndeclare module '../barrel' { interface Box<T> { j: T } }`,
        `type Loose = ${literal()};`,
        'export const nothing = 0;',
      ),
    ),
    'src/main.ts': () => "import 'plugin';",
    'node_modules/lib/index.d.ts': () => `export interface Options { k: ${literal()} }`,
    'node_modules/plugin/index.d.ts': () => "export * from './inner';",
    'node_modules/plugin/inner.d.ts': () =>
      `export {};\ndeclare module 'lib' { interface Options { l: ${literal()} } }`,
  };
}

describe('declared types: a project that is edited at random', () => {
  const project = new Scratch({
    'tsconfig.json': JSON.stringify({
      compilerOptions: { lib: ['es2022'], types: [], paths: { '@/*': ['./src/*'] } },
    }),
  });

  it(`gets the whole program's answers after each of ${EDITS} edits`, async function () {
    this.timeout(0);
    const random = new Random(keyOfSeed(SEED));
    const files = filesDrawnBy(random);
    const edit = (file: string) => {
      const text = files[file]();
      if (text === undefined) project.remove(file);
      else project.write({ [file]: text });
      return file;
    };
    Object.keys(files).forEach(edit);
    const results = new Set<string>();
    for (let count = 0; count < EDITS; count++) {
      const edited = edit(random.pick(Object.keys(files)));
      const subjects = random.pick([SUBJECTS, SUBJECTS.toReversed()]).map((file) => project.path(file));
      const answers = project.answers();
      const expected = await wholeProgramOn(project.folder, subjects);
      subjects.forEach((file, index) =>
        expect(comparable(answers.ofFile(file)), `${file} after edit ${count}, of ${edited}`).to.deep.equal(
          expected[index],
        ),
      );
      results.add(
        expected
          .map((each) => JSON.stringify(each))
          .sort()
          .join(),
      );
    }
    expect(results.size, 'edits that changed a type').to.be.above(EDITS / 5);
  });
});
