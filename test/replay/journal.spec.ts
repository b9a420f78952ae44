import { expect } from 'chai';
import { Fill, Fixture, FixtureError, gen, withFixture } from '../../src';
import { callAs, failureOf, tokenIn, withSeed } from './support';

/** Runs the tests before one and then it, and then it alone with its token, each time on a new fixture. */
async function replayAlone<T>(
  start: () => () => T,
  before = 3,
): Promise<{ first: T; again: T; error: Error }> {
  const seen: T[] = [];
  const fails = (draw: () => T) =>
    withFixture([], () => {
      seen.push(draw());
      throw new Error('failed');
    });
  const error = await withSeed(String(Math.floor(Math.random() * 1e9)), () => {
    const draw = start();
    for (let i = 0; i < before; i++)
      callAs(
        `earlier ${i}`,
        withFixture([], () => draw()),
      );
    return failureOf(() => callAs('last', fails(draw)));
  });
  await new Promise((resolve) => setTimeout(resolve, 3));
  await withSeed(tokenIn(error.message), () => failureOf(() => callAs('last', fails(start()))));
  return { first: seen[0], again: seen[1], error };
}

function newClass() {
  class Tenant {
    @Fill() id: string;
  }
  return Tenant;
}

describe('replay', () => {
  it('restores where the sequences of a shared fixture stood', async () => {
    const { first, again } = await replayAlone(() => {
      const [fixture, a, b] = [new Fixture(), gen.sequence(), gen.sequence((n) => `b${n}`)];
      return () => [fixture.create(a), fixture.createMany(b, 2), fixture.create(a)];
    });
    expect(first).to.deep.equal([7, ['b7', 'b8'], 8]);
    expect(again).to.deep.equal(first);
  });

  it('gives the unique values that were left over, up to the last one', async () => {
    const { first, again } = await replayAlone(() => {
      const [fixture, seat] = [new Fixture(), gen.int({ min: 1, max: 40 }).unique()];
      return () => fixture.createMany(seat, 10);
    });
    expect(again).to.deep.equal(first);
  });

  it('restores the position and the clock of a shared fixture with a seed', async () => {
    const { first, again } = await replayAlone(() => {
      const fixture = new Fixture({ seed: 1 });
      return () => [
        fixture.create(Number),
        fixture.create(Date),
        fixture.freeze(newClass()).id,
        fixture.create(Number),
      ];
    });
    expect(again).to.deep.equal(first);
  });

  it('keeps the token short for many fixtures, and replays their dates', async () => {
    const { first, again, error } = await replayAlone(
      () => () =>
        Array.from({ length: 100 }, () => {
          for (const start = Date.now(); Date.now() === start;);
          return [gen.past().sample(1), new Fixture().create(gen.sequence())];
        }),
      0,
    );
    expect(again).to.deep.equal(first);
    expect(tokenIn(error.message)).to.have.length.below(90);
  });

  it('says so when a token cannot hold all the state', async () => {
    const { error } = await replayAlone(() => {
      const [fixture, sequences] = [new Fixture(), Array.from({ length: 70 }, () => gen.sequence())];
      return () => sequences.map((sequence) => fixture.create(sequence));
    });
    expect(error.message).to.contain('with the same tests before it');
  });

  it('leaves a time that another test fakes as it is', async () => {
    const error = await failureOf(() =>
      callAs(
        'one',
        withFixture([Date], () => expect.fail()),
      ),
    );
    const { now } = Date;
    const other = withFixture([], () => {
      Date.now = () => 1000;
      try {
        return new Fixture().create(Date);
      } finally {
        Date.now = now;
      }
    });
    expect(await withSeed(tokenIn(error.message), () => callAs('other', other))).to.deep.equal(
      new Date(1000),
    );
  });

  it('takes a whole number as the seed', async () => {
    const value = await withSeed('42', () => new Fixture().create(String));
    expect(value).to.equal(new Fixture({ seed: 42 }).create(String));
  });

  it('refuses a malformed token, and works again without it', async () => {
    const error = await withSeed('oops', () => failureOf(() => new Fixture()));
    expect(error).to.be.instanceOf(FixtureError).and.include({ code: 'INVALID_OPTION' });
    expect(new Fixture().create(String)).to.be.a('string');
  });
});
