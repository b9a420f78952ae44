import { expect } from 'chai';
import { IsInt, Max, Min } from 'class-validator';
import { Configuration, Fixture, FixtureError, gen, withFixture } from '../src';
import { callAs, failureOf, tokenIn, withSeed } from './replay/support';

class Line {
  @IsInt() @Min(1) @Max(9) quantity: number;
}

describe('withFixture', () => {
  it(
    'passes a typed value for each source, and keeps this',
    withFixture([Line, Number, gen.pick(['a'])], function (line, n, letter) {
      const typed: [Line, number, 'a'] = [line, n, letter];
      expect(typed[0]).to.be.instanceOf(Line);
      expect(n).to.be.a('number');
      expect(letter).to.equal('a');
      expect(this.test?.title).to.contain('keeps this');
    }),
  );

  it('rejects a parameter of the wrong type', () => {
    // @ts-expect-error The source makes numbers.
    expect(withFixture([Number], (text: string) => typeof text)()).to.equal('number');
  });

  it('is never taken to want a done callback, and stays synchronous', () => {
    const test = withFixture([Number, String], (_n, _text) => 'result');
    expect(test).to.have.length(0);
    expect(test()).to.equal('result');
  });

  it("passes the runner's context only to a parameter that asks for it", () => {
    expect(
      callAs(
        't',
        withFixture([Number], (...values) => values),
      ),
    ).to.have.length(1);
    expect(
      callAs(
        't',
        withFixture([Number], (_n, context) => context),
      ),
    ).to.include({ name: 't' });
  });

  it('takes options, a configuration or a fixture', () => {
    const date = new Date(5);
    for (const options of [
      { clock: date },
      Configuration.configure().clock(date),
      new Fixture({ clock: date }),
    ])
      expect(withFixture([Date], (value) => value, options)()).to.deep.equal(date);
    const seeded = withFixture([String], (text) => text, { seed: 3 });
    expect([seeded(), seeded()]).to.deep.equal(Array(2).fill(new Fixture({ seed: 3 }).create(String)));
  });

  it("goes on with a builder's sequence from test to test", () => {
    const builder = new Fixture().build(Line).with('quantity', gen.sequence());
    const quantities = [1, 2].map(() => withFixture([builder], (line) => line.quantity)());
    expect(quantities).to.deep.equal([1, 2]);
  });

  it('gives tests other values, also with one title and under a token', async () => {
    const make = (name: string) =>
      callAs(
        name,
        withFixture([String], (text) => text),
      );
    expect(new Set(await withSeed('1', () => ['a', 'b', 'a'].map(make))).size).to.equal(3);
  });

  it('replays a test that ran at the same time as another', async () => {
    const seen: unknown[][] = [];
    const fixture = new Fixture();
    const test = withFixture([String, Date], async (...values: unknown[]) => {
      seen.push(values);
      for (let i = 0; i < 3; i++) values.push(await Promise.resolve(fixture.create(String)));
      throw new Error('failed');
    });
    const [, error] = await Promise.all(['x', 'y'].map((name) => failureOf(() => callAs(name, test))));
    await withSeed(tokenIn(error.message), () => failureOf(() => callAs('y', test)));
    expect(seen[2]).to.deep.equal(seen[1]).and.not.deep.equal(seen[0]);
  });

  it('says what is wrong with its arguments', () => {
    const test = () => undefined;
    expect(() => withFixture(Line as never, test)).to.throw(FixtureError, 'array of sources');
    expect(() => withFixture([undefined as never], test)).to.throw(FixtureError, 'circular import');
    expect(() => withFixture([Line], undefined as never)).to.throw(FixtureError, 'function');
    expect(() => withFixture([Line], test, { sead: 1 } as never)).to.throw(FixtureError, '"seed"');
    expect(withFixture([Line], (_line, _done) => undefined)).to.throw(FixtureError, 'no done callback');
  });
});
