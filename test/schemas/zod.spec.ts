import { expect } from 'chai';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { CHECKS as CHECKS_3, TYPES as TYPES_3 } from '../../src/readers/zod/v3';
import { TYPES } from '../../src/readers/zod/v4';
import { CHECKS } from '../../src/readers/zod/v4-checks';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { acceptsEach, fixtureOf, payloadsOf } from './support';

const sourceOf = (file: string) => readFileSync(join(dirname(require.resolve('zod')), file), 'utf8');
const namesIn = (text: string, pattern: RegExp) => [
  ...new Set([...text.matchAll(pattern)].map(([, name]) => name)),
];

enum Level {
  Low,
  High,
}

describe('zod 4', () => {
  it('has a reader for each type and each check of the installed version', () => {
    const types = namesIn(
      /interface \$ZodTypeDef \{\s+type: (.*);/.exec(sourceOf('v4/core/schemas.d.ts'))![1],
      /"(\w+)"/g,
    );
    const checks = namesIn(sourceOf('v4/core/checks.d.ts'), /check: "(\w+)"/g);
    expect(types.length).to.be.above(30);
    expect(checks.length).to.be.above(10);
    // `int` is listed, but no schema has it.
    expect(types.filter((type) => !TYPES[type])).to.eql(['int']);
    expect(checks.filter((check) => !CHECKS[check])).to.eql(['overwrite']);
  });

  it('meets each string format of the installed version without a search', () => {
    const made = [...Object.entries<any>(z), ...Object.entries<any>(z.iso)].flatMap(([name, make]) => {
      if (!/^[a-z]/.test(name) || typeof make !== 'function' || make.length > 1 || /^(set|config)/.test(name))
        return [];
      try {
        const schema = make();
        return schema instanceof z.ZodStringFormat ? [[name, schema] as const] : [];
      } catch {
        return [];
      }
    });
    expect(made.length).to.be.above(28);
    for (const [name, schema] of made) {
      payloadsOf(schema, {}, 2);
      expect(fixtureOf().explain(schema).properties[0].constraints, name).not.to.include('refinement');
    }
  });

  const Category = z.object({
    name: z.string(),
    get children() {
      return z.array(Category);
    },
  });
  acceptsEach({
    'affixes and lengths': z.string().startsWith('A-').endsWith('-Z').includes('mid').min(12).max(14),
    'formats with options': z.tuple([
      z.uuidv7(),
      z.iso.datetime({ precision: 0 }),
      z.iso.datetime({ local: true, precision: -1 }),
      z.iso.time({ precision: 6 }),
      z.url({ protocol: /^wss$/, hostname: /\.acme\.test$/ }),
      z.httpUrl(),
      z.jwt({ alg: 'RS512' }),
      z.hash('sha1', { enc: 'base64' }),
      z.email().endsWith('@acme.test').max(20),
      z.email({ pattern: /^\d+@x\.y$/ }),
      z.stringFormat('email', /^q+$/),
    ]),
    'tidied text': z
      .string()
      .trim()
      .toUpperCase()
      .regex(/^[A-Z ]{3}$/),
    'an overwrite that changes the value': z
      .number()
      .overwrite((n) => n + 100)
      .min(100)
      .max(105),
    'numbers between open bounds': z.tuple([
      z.number().gt(0).lt(0.001),
      z.int().gt(4).lt(6),
      z.uint32(),
      z.float32().negative(),
    ]),
    multiples: z.number().multipleOf(0.05).min(1).max(2),
    'coerced values': z.tuple([
      z.coerce.date().min(new Date('2040-01-01')),
      z.coerce.bigint().min(5n).max(9n),
      z.coerce.number().max(3),
    ]),
    'enums and literals': z.tuple([
      z.enum(Level),
      z.literal([1, 'a']),
      z.null(),
      z.templateLiteral(['id-', z.int()]),
    ]),
    records: z.tuple([
      z.record(z.enum(['a', 'b']), z.int()),
      z.partialRecord(z.enum(['a', 'b']), z.email()),
      z.record(z.string().regex(/^k\d$/), z.int().max(3)),
      z.record(z.int().min(1).max(50), z.boolean()),
    ]),
    'a tuple with an optional element and a rest': z.tuple([z.email(), z.int().optional()], z.uuid()),
    'an exclusive union': z.xor([z.object({ a: z.string() }), z.object({ a: z.string(), b: z.int() })]),
    intersections: z
      .object({ a: z.int().min(5) })
      .and(z.union([z.object({ a: z.number().max(6) }), z.object({ b: z.email() })])),
    recursion: Category,
    'any JSON': z.json(),
    wrappers: z.object({
      a: z.int().max(3).default(1).readonly(),
      b: z.email().catch('x').brand('b'),
      c: z.string().optional().nonoptional(),
      d: z.exactOptional(z.int()),
      e: z.never().optional(),
      f: z.success(z.int()),
      g: z.string().prefault('x'),
    }),
    'zod/mini': mini.object({
      a: mini.string().check(
        mini.minLength(40),
        mini.refine((a) => a.endsWith('!')),
      ),
    }),
  });

  it('makes the types that JSON lacks', () => {
    const made = fixtureOf().create(
      z.object({
        date: z.date().max(new Date('2001-01-01')),
        big: z.uint64(),
        huge: z.bigint().min(2n ** 70n),
        set: z.set(z.enum(['a', 'b', 'c'])).size(3),
        map: z.map(z.int(), z.email()).min(4),
        url: z.instanceof(URL),
        file: z.file().mime('image/png').min(20).max(30),
        nan: z.nan(),
        symbol: z.symbol(),
        call: z.function(),
        nothing: z.undefined(),
      }),
    );
    expect(made.set).to.have.keys('a', 'b', 'c');
    expect(made.map.size).to.be.at.least(4);
    expect(made.file.type).to.equal('image/png');
    expect(made.huge >= 2n ** 70n).to.equal(true);
  });

  it('varies a string that only has to have a prefix', () => {
    expect(new Set(fixtureOf().createMany(z.string().startsWith('sk_'), 5)).size).to.equal(5);
  });

  it('gives what the inner schema takes, and not what catch would hide', () => {
    expect(fixtureOf().create(z.email().catch('caught'))).to.include('@');
  });
});

describe('zod 3', () => {
  it('has a reader for each type and each check of the installed version', () => {
    expect(Object.keys(TYPES_3)).to.have.members(Object.keys(z3.ZodFirstPartyTypeKind));
    expect(Object.keys(CHECKS_3)).to.have.members(namesIn(sourceOf('v3/types.d.ts'), /kind: "(\w+)"/g));
  });

  it('makes an instance of a built-in class', () => {
    expect(fixtureOf().create(z3.instanceof(Buffer))).to.be.instanceOf(Buffer);
  });

  const text = z3.string();
  const Tree: z3.ZodTypeAny = z3.lazy(() => z3.object({ next: Tree.nullable(), all: z3.array(Tree) }));
  acceptsEach({
    formats: z3.object(
      Object.fromEntries(
        'email url uuid emoji base64 base64url duration date time datetime ip cidr jwt cuid cuid2 ulid nanoid'
          .split(' ')
          .map((name) => [name, text[name]()]),
      ),
    ),
    'formats with options': z3.tuple([
      text.datetime({ precision: 0 }),
      text.time({ precision: 2 }),
      text.ip({ version: 'v6' }),
      text.cidr({ version: 'v6' }),
    ]),
    'bounds and sizes': z3.array(z3.number().int().gt(3).lte(9).multipleOf(3).finite()).length(4),
    effects: z3
      .preprocess(Number, z3.number().max(9))
      .refine((n) => n > 5)
      .transform(String)
      .pipe(text.length(1)),
    'unions and records': z3
      .record(z3.enum(['a', 'b']), z3.nativeEnum(Level))
      .or(z3.record(text.uuid(), z3.null()))
      .and(z3.unknown()),
    recursion: Tree,
    'a refinement that asks for affixes': text.refine((key) => key.startsWith('sk_') && key.endsWith('.pem')),
  });
});
