import { expect } from 'chai';
import * as v from 'class-validator';
import { literal } from '../../../src/constraints/text/regex';
import type { Random } from '../../../src/random/random';
import { CATALOGUE } from './catalogue';
import { Property, expectAll, scopeOf, valuesOf } from './solve';

type Part = readonly [label: string, make: () => PropertyDecorator];

/** One set for each row of the catalogue, unless a longer run is asked for. */
const ROUNDS = Number(process.env.TEXT_ROUNDS ?? CATALOGUE.length);

// prettier-ignore
const EXPECTED: [shape: RegExp, ...PropertyDecorator[]][] = [
  [/^[a-z]{8}@example\.(com|org|net)$/, v.IsEmail(), v.MaxLength(20)],
  [/^[a-z]+@corp\.com[a-z\d.-]*\.(test|example(\.\w+)?)$/, v.IsEmail(), v.Contains('@corp.com')],
  [/^[a-z]+@corp\.com$/, v.IsEmail(), v.Matches(/@corp\.com$/)],
  [/^[A-Z]+@EXAMPLE\.(COM|ORG|NET)$/, v.IsEmail(), v.IsUppercase()],
  [/@[a-z\d.-]+\.test$/, v.IsEmail(), v.NotContains('example')],
  [/^https:\/\/example\.(com|org|net)\/[a-z]{5}$/, v.IsUrl(), v.MaxLength(25)],
  [/^https:\/\/example\.(com|org|net)\/.*shop/, v.IsUrl(), v.Contains('shop')],
  [/^https:\/\/example\.(com|org|net)\/.+\.png$/, v.IsUrl(), v.Matches(/\.png$/)],
  [/^https:\/\/cdn\.corp\.com\//, v.IsUrl(), v.Matches(/^https:\/\/cdn\.corp\.com\//)],
  [/^[\w+/]{100}$/, v.IsBase64(), v.MinLength(100)],
  [/^[\w+/]{200000}$/, v.IsBase64(), v.MinLength(199_999)],
  [/^\{"[a-z]+":"[a-z]+"\}$/, v.IsJSON(), v.Length(500, 500)],
  [/^(\{\}|\[\])$/, v.IsJSON(), v.MaxLength(2)],
  [/^[\da-f]{7}$/, v.IsHexadecimal(), v.Length(7, 7)],
  [/^[\da-f-]{10}$/, v.IsByteLength(5, 10)],
  [/^.{5}$/u, v.IsByteLength(17, 17), v.MaxLength(5)],
  [/^[а-яё]{5}$/i, v.IsAlpha('ru-RU'), v.IsByteLength(10, 10)],
  [/^[A-Z\d]{6}$/, v.IsAlphanumeric(), v.IsUppercase(), v.Length(6, 6)],
  [/^[\dA-F-]{36}$/, v.IsUUID(), v.IsUppercase()],
  [/^[\da-f]{36}$/, v.NotContains('-')],
  [/^shop[\da-f-]{6}$/, v.Contains('shop'), v.MaxLength(10)],
  [/^Ab\S+$/, v.IsStrongPassword(), v.Matches(/^Ab\S*$/)],
  [/^(?=.*#)/, v.IsStrongPassword(), v.Matches(/^(?=.*[a-z])(?=.*#)[\w#]{10,12}$/)],
  [/^DE89\d{18}$/, v.IsIBAN(), v.Matches(/^DE89/)],
  [/^\d{4}( \d{4}){3}$/, v.IsCreditCard(), v.Matches(/^(\d{4} ){3}\d{4}$/)],
  [/^\(\d{3}\) \d{3}-\d{4}$/, v.IsPhoneNumber('US'), v.Matches(/^\(\d{3}\) \d{3}-\d{4}$/)],
  [/^97[89]\d{10}$/, v.IsISBN(), v.IsEAN()],
  [/^\+44\d{10}$/, v.IsMobilePhone(), v.IsPhoneNumber('GB')],
  [/^https:\/\/[a-z]+\.corp\.com\//, v.IsUrl({ host_whitelist: [/\.corp\.com$/] })],
  [/^\d+$/, v.IsDecimal({ decimal_digits: '0' })],
  [/^(?=.*@).{12,20}$/, v.IsEmail(), v.MinLength(12), v.IsUrl({ max_allowed_length: 20 })],
  [/^\d{24}$/, v.IsMongoId(), v.IsNumberString()],
  [/^\+47\d{8}$/, v.IsMobilePhone('nb-NO'), v.IsPhoneNumber()],
];

/** Rules that a known string meets, so that any set of them has a solution. */
function rulesAround(text: string, random: Random): Part[] {
  const letters = Array.from(text);
  const { length } = letters;
  const bytes = Buffer.byteLength(text);
  const [min, max] = [random.int(Math.max(length - 3, 0), length), random.int(length, length + 3)];
  const at = random.int(0, length - 1);
  const piece = letters.slice(at, at + random.int(1, 5)).join('');
  const absent = ['-', 'a', '0', '.', 'example', '1'].filter((each) => !text.includes(each));
  const outline = literal(text).replace(/\d+|[a-z]+|[A-Z]+/g, (run) =>
    run < 'A' ? String.raw`\d+` : run < 'a' ? '[A-Z]+' : '[a-z]+',
  );
  const patterns = [
    `^${literal(letters.slice(0, random.int(1, 4)).join(''))}`,
    `${literal(letters.slice(-random.int(1, 4)).join(''))}$`,
    `^${outline}$`,
  ].map((source) => new RegExp(source));
  return [
    [`@Length(${length}, ${length})`, () => v.Length(length, length)],
    [`@MinLength(${min})`, () => v.MinLength(min)],
    [`@MaxLength(${max})`, () => v.MaxLength(max)],
    [`@IsByteLength(${bytes}, ${bytes + 1})`, () => v.IsByteLength(bytes, bytes + 1)],
    [`@Contains('${piece}')`, () => v.Contains(piece)],
    ...absent.slice(0, 2).map((each): Part => [`@NotContains('${each}')`, () => v.NotContains(each)]),
    ...patterns.map((pattern): Part => [`@Matches(${pattern})`, () => v.Matches(pattern)]),
  ];
}

describe('combinations of string validators', () => {
  for (const [shape, ...decorators] of EXPECTED) {
    const property = new Property(...decorators);
    it(`${property.rules.map(({ name }) => name).join(' and ')} give ${shape}, in either order`, () => {
      const values = property.values(5);
      expectAll(values, shape);
      expect(new Property(...decorators.toReversed()).values(5)).to.deep.equal(values);
    });
  }

  it('meet every length that a JSON text or a JWT can have', () => {
    for (let length = 2; length < 140; length++) {
      expect(valuesOf(v.IsJSON(), v.Length(length, length))[0]).to.have.length(length);
      expect(valuesOf(v.IsJWT(), v.Length(length, length))[0]).to.have.length(length);
    }
  });

  it('have no candidate where no string can pass', () => {
    const conflicts = [
      [v.IsEmail(), v.IsUUID()],
      [v.IsEmail(), v.NotContains('@')],
      [v.IsAscii(), v.IsMultibyte()],
      [v.IsBase64(), v.Length(5, 7)],
      [v.IsEAN(), v.Matches(/^4006381333930$/)],
      [v.IsByteLength(9), v.MaxLength(2)],
    ];
    for (const decorators of conflicts) expect(new Property(...decorators).candidate()).to.equal(undefined);
  });

  it('are solved for random sets built around a valid string', function () {
    this.timeout(0);
    const rows = CATALOGUE.map(([label, make, ...examples]) => ({
      part: [label, make] as Part,
      examples,
      property: new Property(make()),
    }));
    const failures: string[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { random } = scopeOf(`round ${round}`);
      const row = rows[round % rows.length];
      const text = random.pick(row.examples);
      const others = rows
        .filter(({ property }) => property.rules[0].subject.accepts(text))
        .map(({ part }) => part);
      const around = rulesAround(text, random);
      const parts = [row.part];
      for (let left = random.int(1, 3); left > 0; left--)
        parts.push(random.pick(random.chance(0.3) ? others : around));

      const property = new Property(...parts.map(([, make]) => make()));
      const label = `${parts.map(([name]) => name).join(' ')} around ${JSON.stringify(text)}`;
      expect(property.faults(text), label).to.deep.equal([]);
      if (!property.candidate()) {
        failures.push(label);
        continue;
      }
      const reversed = new Property(...parts.toReversed().map(([, make]) => make()));
      expect(reversed.values(3), label).to.deep.equal(property.values(3));
    }
    expect(failures).to.deep.equal([]);
  });
});
