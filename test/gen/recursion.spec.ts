import { expect } from 'chai';
import { gen, type Gen } from '../../src/gen';
import { distinctSorted, draw, expectError } from './support';

function depthOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return 1 + Math.max(0, ...children.map(depthOf));
}

function recursive(define: (self: Gen<unknown>) => Gen<unknown>): Gen<unknown> {
  const self: Gen<unknown> = gen.lazy(() => define(self));
  return self;
}

describe('lazy', () => {
  const shapes: Record<string, (self: Gen<unknown>) => Gen<unknown>> = {
    array: (self) => gen.array(self),
    set: (self) => gen.set(self, { maxLength: 2 }),
    map: (self) => gen.map(gen.int(), self),
    record: (self) => gen.record(gen.uuid(), self),
    optional: (self) => gen.tuple(self.optional(0)),
    nullable: (self) => gen.tuple(self.nullable(0.01), self.map((value) => value).nullable(0.01)),
    'an optional field': (self) => gen.object({ a: self, b: self, c: self }, { optional: true }),
    oneOf: (self) => gen.oneOf(gen.tuple(self, self, self), gen.array(self, { minLength: 3 }), 0),
    weighted: (self) => gen.weighted([1000, gen.object({ left: self, right: self })], [1, 0]),
    or: (self) => self.zip(self).filter(Boolean).or(0),
    'a lazy base case': (self) =>
      gen.oneOf(
        gen.lazy(() => gen.tuple(self, self, self)),
        gen.lazy(() => gen.int()),
      ),
  };

  for (const [name, define] of Object.entries(shapes)) {
    it(`nests, and ends through ${name}`, () => {
      expect(Math.max(...draw(recursive(define), 30).map(depthOf))).to.be.within(2, 4);
    });
  }

  it('ends where a function makes the generator anew at each level', () => {
    const tree = (): Gen<unknown> => gen.array(gen.lazy(tree), { maxLength: 2 });
    expect(distinctSorted(draw(tree(), 5).map(depthOf))).to.deep.equal([5]);
  });

  it('keeps a wide shape small', () => {
    const wide = recursive((self) => gen.array(self, { minLength: 0, maxLength: 300 }));
    expect(JSON.stringify(draw(wide, 1)[0]).split('[').length).to.be.below(10_000);
  });

  it('leaves a long collection of shapes that are not recursive whole', () => {
    const rows = gen.array(
      gen.lazy(() =>
        gen.array(
          gen.lazy(() => gen.int()),
          { maxLength: 2 },
        ),
      ),
      { length: 3000 },
    );
    expect(
      draw(
        gen.lazy(() => rows),
        1,
      )[0].flat(),
    ).to.have.length(6000);
  });

  it('calls its function once, at the first draw', () => {
    let calls = 0;
    const source = gen.lazy(() => gen.constant(++calls));
    expect(calls).to.equal(0);
    expect(source.sample(3)).to.deep.equal([1, 1, 1]);
  });

  it('throws LIMIT for a shape that cannot end', () => {
    expectError(() => recursive((self) => self).sample(1), 'LIMIT', /way to end/);
    expectError(
      () => recursive((self) => gen.array(self, { minLength: 2 })).sample(1),
      'LIMIT',
      /way to end/,
    );
  });
});

describe('endless recursion through a callback', () => {
  it('throws LIMIT', () => {
    const viaFlatMap: Gen<unknown> = gen.int().flatMap(() => viaFlatMap);
    const viaFrom: Gen<unknown> = gen.from((context) => context.draw(viaFrom));
    expectError(() => viaFlatMap.sample(1), 'LIMIT', /nesting/);
    expectError(() => viaFrom.sample(1), 'LIMIT', /nesting/);
  });
});
