import { Fixture, withFixture } from 'class-fixture';
import { fail } from '../record';

it('passes', () => void new Fixture().create(String));
it('draws nothing', () => fail('nothing', null));
it(
  'takes an async test',
  withFixture([Number], async (n) => expect(n).toEqual(expect.any(Number))),
);
