import { expect } from 'chai';
import { validate, version } from 'uuid';
import { uuidV4 } from '../../src/gen/uuid';
import { keyOfName, keyOfSeed } from '../../src/random/key';
import { Random } from '../../src/random/random';
import { expectUniform, shareOf } from '../gen/support';

const N = 40_000;
const root = keyOfSeed(1);

function inOneStream<T>(take: (random: Random) => T, count = N): T[] {
  const random = new Random(root);
  return Array.from({ length: count }, () => take(random));
}

function inSiblingStreams<T>(take: (random: Random) => T, count = N): T[] {
  const random = new Random(root);
  return Array.from({ length: count }, (_, index) => {
    random.branchAt(root, index);
    return take(random);
  });
}

describe('Random', () => {
  for (const [where, collect] of Object.entries({
    'one stream': inOneStream,
    'sibling streams': inSiblingStreams,
  })) {
    describe(`in ${where}`, () => {
      it('gives bits that are uniform in every byte', () => {
        const words = collect((random) => random.bits());
        for (const shift of [0, 8, 16, 24])
          expectUniform(
            words.map((word) => (word >>> shift) & 255),
            256,
          );
      });

      it('gives neighbours that are independent', () => {
        const digits = collect((random) => random.int(0, 9));
        expectUniform(
          digits.slice(1).map((digit, index) => digit * 10 + digits[index]),
          100,
        );
      });

      it('gives uniform integers by each of its methods', () => {
        for (const size of [12, 3 * 2 ** 19, 3 * 2 ** 30, 2 ** 32, 3 * 2 ** 51, 3 * 2 ** 52]) {
          const values = collect((random) => random.int(-size / 2, size / 2 - 1));
          expectUniform(
            values.map((n) => Math.floor(((n + size / 2) * 12) / size)),
            12,
          );
          expectUniform(
            values.map((n) => ((n % 4) + 4) % 4),
            4,
          );
        }
        expectUniform(
          collect((random) => Number(random.bigint(0n, (12n << 90n) - 1n) >> 90n)),
          12,
        );
      });

      it('gives uniform floats and fair chances', () => {
        expectUniform(
          collect((random) => Math.floor(random.float() * 50)),
          50,
        );
        expect(
          shareOf(
            collect((random) => random.chance(0.3)),
            Boolean,
          ),
        ).to.be.closeTo(0.3, 0.01);
      });
    });
  }

  it('gives unrelated values for similar seeds', () => {
    expectUniform(
      Array.from({ length: N }, (_, seed) => new Random(keyOfSeed(seed)).int(0, 99)),
      100,
    );
    expect(keyOfSeed(42)).to.deep.equal(keyOfSeed('42'));
  });

  it('has one stream for each path, whatever was drawn before', () => {
    const random = new Random(root);
    const at = (...path: (string | number)[]): number => {
      Object.assign(random, root);
      for (const step of path) {
        if (typeof step === 'number') random.branchAt(random, step);
        else random.branch(random, keyOfName(step));
      }
      return random.float();
    };
    const paths = [
      [],
      ['a'],
      ['a', 'a'],
      ['a', 'b'],
      ['b', 'a'],
      ['ab'],
      [0],
      ['0'],
      [-1],
      [2 ** 32],
      [0, 1],
      [1, 0],
    ];
    const values = paths.map((path) => at(...path));
    expect(new Set(values).size).to.equal(paths.length);
    expect(paths.toReversed().map((path) => at(...path))).to.deep.equal(values.toReversed());
  });
});

describe('uuidV4', () => {
  it('is a version 4 UUID to the uuid package', () => {
    expect(inOneStream(uuidV4, 5000).filter((id) => !validate(id) || version(id) !== 4)).to.deep.equal([]);
  });

  it('is uniform in each of its random digits', () => {
    const ids = inSiblingStreams(uuidV4, 10_000).map((id) => id.replaceAll('-', ''));
    for (let place = 0; place < 32; place++) {
      const digits = ids.map((id) => parseInt(id[place], 16));
      if (place === 16)
        expectUniform(
          digits.map((digit) => digit - 8),
          4,
        );
      else if (place !== 12) expectUniform(digits, 16);
    }
  });

  it('has no duplicate in a million sibling streams', () => {
    expect(new Set(inSiblingStreams(uuidV4, 1_000_000)).size).to.equal(1_000_000);
  });
});
