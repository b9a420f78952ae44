import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { failure } from '../judge';
import { acceptsEach, fixtureOf, payloadsOf } from './support';

describe('pipes and refinements', () => {
  const even = z.int().refine((n) => n % 2 === 0);
  const optional = z.string().optional();
  acceptsEach({
    'bounds after a transform': z.string().transform(Number).pipe(z.int().min(1).max(5)),
    'a list in a text': z
      .string()
      .transform((all) => all.split(','))
      .pipe(z.array(z.uuid()).min(2)),
    'a preprocessed list': z.preprocess((all) => (all as string).split(','), z.array(z.email())),
    'a preprocessed object': z.object({
      filter: z.preprocess((json) => JSON.parse(json as string), z.object({ id: z.uuid() })),
    }),
    'a preprocessed date': z.preprocess((text) => new Date(text as string), z.date()),
    'a codec': z.codec(z.string(), z.int().min(100).max(110), {
      decode: (text) => parseInt(text.slice(1), 36),
      encode: (n) => `#${n.toString(36)}`,
    }),
    stringbool: z.stringbool({ truthy: ['ja'], falsy: ['nei'] }),
    'refinements at any depth': z.record(
      z.string(),
      z.tuple([z.array(even).min(12), z.union([even, z.null()])]),
    ),
    'a refined list of refined values': z.array(even).refine((all) => all.length === 5),
    'distinct ids': z
      .array(z.object({ id: z.enum(['a', 'b', 'c']) }))
      .min(3)
      .refine((all) => new Set(all.map(({ id }) => id)).size === all.length),
    'dates in order': z.object({ from: z.iso.date(), to: z.iso.date() }).refine(({ from, to }) => from < to),
    'exactly one field': z
      .object({ a: optional, b: optional, c: z.exactOptional(z.int()) })
      .refine((all) => Object.keys(all).length === 1),
    'one of two nullable fields': z
      .object({ a: z.string().nullable(), b: z.string().nullable() })
      .refine(({ a, b }) => (a === null) !== (b === null)),
    'a message that lists the values': z3
      .string()
      .refine((unit) => ['kg', 'lb'].includes(unit), 'must be one of kg, lb'),
    'a rule on a union': z
      .discriminatedUnion('kind', [
        z.object({ kind: z.literal('a'), n: z.int() }),
        z.object({ kind: z.literal('b'), n: z.int() }),
      ])
      .superRefine(({ n }, context) => {
        if (n !== 7) context.addIssue({ code: 'custom', path: ['n'], message: 'must be 7' });
      }),
    'a custom object': z.custom((value: any) => typeof value?.width === 'number'),
    'an example': z
      .array(
        z
          .string()
          .refine((id) => id.length === 5 && id.charCodeAt(2) === 0x24)
          .meta({ examples: ['ab$de'] }),
      )
      .min(1),
  });

  it('gives a transform a text that it can read', () => {
    const schema = z.object({
      n: z.string().transform(Number),
      at: z.string().transform((text) => new Date(text)),
    });
    const { n, at } = fixtureOf().create(schema);
    expect([n, at.getTime()].some(Number.isNaN)).to.equal(false);
    expect(fixtureOf().createPayload(schema).n).to.be.a('string');
  });

  it('leaves out, or empties, what nothing passes', () => {
    const never = z.string().refine(() => false);
    const schema = z.object({
      a: never.optional(),
      b: z.array(never),
      c: z.union([never, z.int()]),
      d: z.email().optional(),
    });
    for (const payload of payloadsOf(schema)) expect(payload).to.have.keys('b', 'c', 'd');
  });

  it('names the path, the message and a line to complete where nothing passes', () => {
    const error = failure(() =>
      fixtureOf().create(z.object({ a: z.object({ b: z.string().refine(() => false, 'taken') }) })),
    );
    expect(error).to.include({ code: 'UNSATISFIABLE', path: 'Schema.a.b' });
    expect(error.message).to.include('taken').and.include("fixture.rule((p) => p.name === 'b'");
    expect(failure(() => fixtureOf().create(z.tuple([z.int().min(5).max(4)]))).path).to.equal('Schema[0]');
    expect(failure(() => fixtureOf().create(z.never())).code).to.equal('UNSATISFIABLE');
  });

  it('bounds the search for a rule across fields that never holds', () => {
    let calls = 0;
    const fields = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`f${index}`, z.string()]));
    failure(() => fixtureOf().create(z.object(fields).refine(() => ++calls < 0)));
    expect(calls).to.be.below(20_000);
  });

  it('mends a field by itself before the rule across fields that it hides', () => {
    let calls = 0;
    const schema = z
      .object({ a: z.string(), b: z.string(), n: z.string().transform(Number).pipe(z.int().max(5)) })
      .refine(({ a, b }) => ++calls > 0 && a === b);
    fixtureOf().create(schema);
    calls = 0;
    fixtureOf().createMany(schema, 10);
    expect(calls).to.be.below(200);
  });

  it('keeps what a refinement throws as the cause', () => {
    const cause = new Error('no database');
    const schema = z3.object({
      a: z3.string().refine(() => {
        throw cause;
      }),
    });
    expect(failure(() => fixtureOf().create(schema))).to.include({ path: 'Schema.a', cause });
  });

  describe('asynchronous ones', () => {
    const SignUp = z
      .object({
        n: z
          .int()
          .min(1)
          .max(4)
          .refine(async (n) => n === 3),
        a: z.string(),
        b: z.string(),
      })
      .refine(({ a, b }) => a === b);

    it('need createAsync', () => {
      expect(failure(() => fixtureOf().create(SignUp)).code).to.equal('ASYNC_REQUIRED');
      expect(failure(() => fixtureOf().createPayload(SignUp)).code).to.equal('ASYNC_REQUIRED');
    });

    it('are awaited, and the others are still met', async () => {
      const seen: unknown[] = [];
      const all = await fixtureOf()
        .build(SignUp)
        .with('a', 'x')
        .process((made) => seen.push(made))
        .createManyAsync(3);
      expect(all).to.eql(Array(3).fill({ n: 3, a: 'x', b: 'x' }));
      expect(seen).to.have.ordered.members(all);
      const doubled = v.pipeAsync(
        v.literal(2),
        v.transformAsync(async (n) => 2 * n),
      );
      expect(await fixtureOf().createAsync(doubled)).to.equal(4);
    });

    it('give a FixtureError where they never hold', async () => {
      const error = await fixtureOf()
        .createAsync(z.object({ a: z.string().refine(async () => false) }))
        .catch((each) => each);
      expect(error).to.include({ code: 'UNSATISFIABLE', path: 'Schema.a' });
    });
  });
});
