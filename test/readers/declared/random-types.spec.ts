import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { FixtureError } from '../../../src';
import { keyOfSeed } from '../../../src/random/key';
import { Random } from '../../../src/random/random';
import { Scratch, seeded, typeOf } from './support';
import { DECLARATIONS, exactTypeOf, typeDrawnBy } from './random-types';

const SEED = process.env.TYPES_SEED ?? 1;
const COUNT = Number(process.env.TYPES_COUNT ?? 80);
const TSC = join(dirname(require.resolve('typescript/package.json')), 'bin/tsc');

/** Whether some part of a type has no value, which is the only excuse for an error. */
const HAS_NEVER = `type HasNever<T, Depth = []> = Depth extends [[[[[[[[]]]]]]]] ? false : [T] extends [never] ? true
  : T extends string | number | bigint | boolean | null | undefined | Function ? false
  : | (T extends unknown[] ? HasNever<T[number], [Depth]> : T extends Iterable<infer E> | AsyncIterable<infer E> ? HasNever<E, [Depth]> : false)
    | { [K in keyof T & string]: K extends keyof [] | keyof Error ? false : HasNever<T[K], [Depth]> }[keyof T & string];`;

/** Shows that the compiler has run, and finds fault where there is one. */
const CANARY = `{ const value: Cat = null! as { kind: 'cat' }; }`;

describe('declared types: types that are drawn at random', () => {
  const project = new Scratch({
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        lib: ['es2022'],
        target: 'es2022',
        strict: true,
        types: [],
        rootDir: 'src',
        outDir: 'out',
      },
    }),
  });

  it(`gives values that the compiler takes, for each of ${COUNT} types`, async () => {
    const random = new Random(keyOfSeed(SEED));
    const types = Array.from({ length: COUNT }, () => typeDrawnBy(random));
    project.write({
      'src/types.ts': `${DECLARATIONS}
        export function sources(typeOf: <T>(text?: string) => unknown) {
          return [${types.map((type) => `() => typeOf<${type}>()`).join(',\n')}];
        }`,
    });
    const claims: string[] = [];
    let refused = 0;
    for (const [index, source] of project.run('out/types.js').sources(typeOf).entries()) {
      try {
        for (const optionals of [1, 0.5, 0]) {
          const value = seeded({ optionals, collectionSizeRange: [1, 2], maxRecursion: 1 }).create(source());
          claims.push(`{ const value: ${types[index]} = null! as ${await exactTypeOf(value)}; }`);
        }
      } catch (error) {
        if (!(error instanceof FixtureError) || error.code !== 'UNSATISFIABLE')
          throw new Error(types[index], { cause: error });
        claims.push(`{ const excused: HasNever<${types[index]}> = true; }`);
        refused++;
      }
    }
    expect(refused, 'types with no value').to.be.below(COUNT / 4);

    const lines = [...DECLARATIONS.split('\n'), ...HAS_NEVER.split('\n'), ...claims, CANARY];
    project.write({ 'judged.ts': lines.join('\n') });
    const flags = '--ignoreConfig --noEmit --strict --target es2022 --lib es2022 --skipLibCheck'.split(' ');
    const { stdout } = spawnSync(process.execPath, [TSC, ...flags, 'judged.ts'], {
      cwd: project.folder,
      encoding: 'utf8',
    });
    const complaints = stdout.split(/^(?=\S)/m);
    const untrue = complaints.map((each) => `${lines[Number(/\d+/.exec(each)) - 1]}\n${each}`);
    expect(untrue.length, untrue.slice(0, 10).join('\n')).to.equal(1);
    expect(untrue[0]).to.contain(CANARY);
  });
});
