import { gen } from '../../src/gen';
import { expectError } from './support';

const int = gen.int();
/** What a caller without types might pass. */
const bad = (value: unknown): never => value as never;

describe('bad input fails where the generator is made', () => {
  const invalid: [() => unknown, RegExp][] = [
    [() => gen.int({ min: 5, max: 4 }), /^gen\.int: min 5 is greater than max 4/],
    [() => gen.int({ max: Infinity }), /finite/],
    [() => gen.int({ min: 0.2, max: 0.8 }), /no whole number/],
    [() => gen.int({ max: 2 ** 53 }), /gen\.bigint/],
    [() => gen.int(bad(5)), /options must be an object/],
    [() => gen.int(bad({ mx: 5 })), /Did you mean "max"/],
    [() => gen.int(bad({ biased: 'yes' })), /true or false/],
    [() => gen.float({ min: NaN }), /finite/],
    [() => gen.float(bad({ min: '1' })), /finite/],
    [() => gen.decimal({ scale: 1.5 }), /scale/],
    [() => gen.decimal({ scale: 16 }), /scale/],
    [() => gen.decimal({ min: 0.001, max: 0.009 }), /no number of scale 2/],
    [() => gen.decimal({ max: 1e14 }), /exact/],
    [() => gen.bigint({ min: 2n, max: 1 }), /greater/],
    [() => gen.bigint({ min: 0.5 }), /safe integer/],
    [() => gen.boolean(2), /from 0 to 1/],
    [() => gen.char({ min: 'z', max: 'a' }), /comes after/],
    [() => gen.char({ min: 'ab', max: 'z' }), /one character/],
    [() => gen.char({ min: 'a', max: 'z', alphabet: 'digits' }), /conflicts/],
    [() => gen.string({ alphabet: '' }), /empty/],
    [() => gen.string({ alphabet: 'alphanumerical' }), /not the name of an alphabet/],
    [() => gen.string({ alphabet: 'a-z0-9' }), /a range/],
    [() => gen.string({ minLength: 3, maxLength: 2 }), /minLength 3 is greater than maxLength 2/],
    [() => gen.string({ length: 3, maxLength: 2 }), /conflicts/],
    [() => gen.string({ length: -1 }), /whole number/],
    [() => gen.string(bad({ min: 1 })), /no option "min"/],
    [() => gen.pattern(bad('\\d')), /regular expression/],
    [() => gen.pattern(/a/, bad({ size: 1 })), /no option "size"/],
    [() => gen.uuid(bad({ version: 2 })), /no version 2/],
    [() => gen.email({ domain: '@a.test' }), /not a domain/],
    [() => gen.cnpj(bad({ formatted: 1 })), /true or false/],
    [() => gen.date({ min: new Date(NaN) }), /valid date/],
    [() => gen.date({ min: '2030-01-01T10:00' }), /with its zone/],
    [() => gen.date({ min: '2030-02-30' }), /valid date/],
    [() => gen.date({ min: 2, max: 1 }), /greater/],
    [() => gen.past({ days: 0 }), /above 0/],
    [() => gen.future(bad({ years: 1 })), /no option "years"/],
    [() => gen.bytes({ maxLength: Infinity }), /whole number/],
    [() => gen.pick([]), /nothing to choose/],
    [() => gen.pick(bad('a')), /gen\.pick\(\[a, b, c\]\)/],
    [() => gen.enum({}), /nothing to choose/],
    [() => gen.enum(bad(undefined)), /expected an enum/],
    [() => gen.oneOf(), /nothing to choose/],
    [() => gen.oneOf(bad([1, 2])), /gen\.pick/],
    [() => gen.weighted([0, int]), /no weight is above 0/],
    [() => gen.weighted([-1, int], [2, int]), /0 or more/],
    [() => gen.weighted(bad([int, 1])), /\[weight, source\]/],
    [() => gen.subset([1], { minLength: 2 }), /2 of 1/],
    [() => gen.array(bad(undefined)), /circular import/],
    [() => gen.array(bad(gen.int)), /Call it/],
    [() => gen.array(int, bad(3)), /options must be an object/],
    [() => gen.map(int, bad('x')), /gen\.constant/],
    [() => gen.object(bad(Date)), /gen\.of/],
    [() => gen.object({ a: { when: bad(new Date(0)) } }), /"when".*\n.*gen\.constant/],
    [() => gen.object({ name: int }, { optional: [bad('nme')] }), /Did you mean "name"/],
    [() => gen.from(bad(1)), /function/],
    [() => gen.lazy(bad(int)), /function/],
    [() => gen.sequence(bad(1)), /function/],
    [() => gen.subclassOf(bad(undefined)), /expected a class/],
    [() => gen.stub(bad({ count: () => 1 })), /"count".*\n.*gen\.from/],
    [() => gen.stub(bad(Object.fromEntries([['then', 1]]))), /await/],
    [() => int.map(bad(undefined)), /function/],
    [() => int.flatMap(bad(int)), /function/],
    [() => int.zip(int, bad(1)), /function/],
    [() => int.filter(() => true, 0), /tries/],
    [() => int.or(bad(undefined)), /Expected a class/],
    [() => int.nullable(50), /from 0 to 1/],
    [() => int.optional(NaN), /from 0 to 1/],
    [() => int.sample(-1), /count/],
    [() => int.stream(bad({ seed: 1 })), /seed/],
  ];
  const tooLarge: (() => unknown)[] = [
    () => gen.array(int, { length: 1e9 }),
    () => gen.set(int, { minLength: 1e9 }),
    () => gen.string({ length: 1e9 }),
    () => gen.array(gen.object({ row: gen.array(int, { length: 1e4 }) }), { length: 1e4 }),
    () => gen.array(gen.string({ length: 1e6 }), { minLength: 1e3 }),
    () => gen.bytes({ minLength: 1e9 }),
    () => gen.pattern(/a+/, { length: 1e9 }),
    () => gen.pick(int.stream(1)),
    () => int.sample(1e9),
  ];
  const titleOf = (make: () => unknown): string => String(make).replace(/^\(\) => (\w+_1\.)?/, '');

  for (const [make, message] of invalid) {
    it(titleOf(make), () => void expectError(make, 'INVALID_OPTION', message));
  }
  for (const make of tooLarge) {
    it(titleOf(make), () => void expectError(make, 'LIMIT', /past the limit/));
  }
});
