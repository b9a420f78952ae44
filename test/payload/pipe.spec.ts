import { ValidationPipe } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Column } from 'typeorm';
import { Fixture, gen } from '../../src';
import { classWith, failure, faultsOf } from '../judge';

/** What Nest's own pipe reports for a body, as `path:constraint`. */
async function refusals(type, body, options): Promise<string[]> {
  const flatten = (errors, prefix = '') =>
    errors.flatMap(({ property, constraints, children }) => [
      ...Object.keys(constraints ?? {}).map((key) => `${prefix}${property}:${key}`),
      ...flatten(children ?? [], `${prefix}${property}.`),
    ]);
  const pipe = new ValidationPipe({ ...options, exceptionFactory: flatten });
  return pipe.transform(JSON.parse(JSON.stringify(body)), { type: 'body', metatype: type }).then(
    () => [],
    (thrown) => (Array.isArray(thrown) ? thrown : Promise.reject(thrown)),
  );
}

// With `declare`, an instance has only the keys that were sent, as under a target below ES2022.
class Line {
  @v.IsInt({ always: true }) @v.Min(1) declare quantity: number;
  @v.IsUUID(4, { groups: ['update'] }) declare id: string;
  @ApiProperty() declare remark: string;
}

class Invoice {
  @v.IsEmail() declare contact: string;
  @v.IsDefined({ always: true }) @v.IsString() declare title: string;
  @v.Length(4, 8, { groups: ['create'] }) declare code: string;
  @v.IsOptional({ always: true }) @v.IsBoolean({ always: true }) @Type(() => Boolean) declare paid?: boolean;
  @v.Allow() declare anything: string;
  @ApiProperty() declare note: string;
  @v.ValidateNested({ each: true, always: true }) @Type(() => Line) declare lines: Line[];
}

const FLAGS = [
  'whitelist',
  'forbidNonWhitelisted',
  'forbidUnknownValues',
  'always',
  'strictGroups',
  'transform',
];
const SKIPS = ['skipMissingProperties', 'skipNullProperties', 'skipUndefinedProperties'];
const STRICT = { whitelist: true, forbidNonWhitelisted: true, transform: true };

/** Every combination of the flags, of the skipping options, of groups and of implicit conversion. */
const COMBINATIONS = [
  ...[...FLAGS, ...SKIPS].map((flag) => [{}, { [flag]: true }]),
  [{}, { groups: ['create'] }, { groups: ['update'] }],
  [{}, { transformOptions: { enableImplicitConversion: true } }],
].reduce<object[]>(
  (all, choices) => all.flatMap((each) => choices.map((one) => ({ ...each, ...one }))),
  [{}],
);

const some = (count: number) => new Fixture({ seed: count }).createMany(gen.pick(COMBINATIONS), count);
const fixtureOf = (validation: object, seed = 1, more = {}) =>
  new Fixture({ seed, validation, collectionSizeRange: [1, 2], ...more });

describe("the option validation, judged by Nest's ValidationPipe", () => {
  it('gives objects and payloads that pass under any combination', async () => {
    for (const [seed, options] of some(150).entries()) {
      const fixture = fixtureOf(options, seed, { optionals: 0.7 });
      expect(faultsOf(fixture.create(Invoice), options), JSON.stringify(options)).to.eql([]);
      expect(
        await refusals(Invoice, fixture.createPayload(Invoice), options),
        JSON.stringify(options),
      ).to.eql([]);
    }
  });

  it('gives cases that are refused for their own fault, and edges that pass', async () => {
    for (const [seed, options] of [STRICT, ...some(16)].entries()) {
      const fixture = fixtureOf(options, seed);
      const cases = fixture.invalidCases(Invoice);
      expect(cases.filter(({ payload }) => payload)).to.have.length.above(2);
      for (const { label, path, constraint, value, payload } of cases) {
        const reports = [
          faultsOf(value, options),
          ...(payload ? [await refusals(Invoice, payload, options)] : []),
        ];
        for (const faults of reports) {
          expect(faults, `${label} ${JSON.stringify(options)}`).to.include(`${path}:${constraint}`);
          expect(faults.filter((fault) => !fault.startsWith(`${path}:`))).to.eql([]);
        }
      }
      for (const { value } of fixture.edgeCases(Invoice)) expect(faultsOf(value, options)).to.eql([]);
    }
  });

  it('sends only what the whitelist lets through, and what the user set', async () => {
    const keysUnder = (options) => Object.keys(fixtureOf(options).createPayload(Invoice));
    expect(keysUnder({})).to.include('note');
    expect(keysUnder({ whitelist: true })).to.have.members([
      'contact',
      'title',
      'code',
      'paid',
      'anything',
      'lines',
    ]);
    expect(keysUnder({ ...STRICT, groups: ['create'] })).to.have.members(['title', 'code', 'paid', 'lines']);
    expect(keysUnder({ ...STRICT, strictGroups: true }))
      .to.include('contact')
      .and.not.include('code');
    expect(keysUnder({ ...STRICT, groups: ['update'], always: true }))
      .to.include('contact')
      .and.not.include('code');
    const payload = fixtureOf(STRICT).build(Invoice).with('lines.0.remark', 'mine').createPayload();
    expect(await refusals(Invoice, payload, STRICT)).to.eql(['lines.0.remark:whitelistValidation']);
  });

  it('takes a property that the pipe skips for an optional one', () => {
    const fixture = fixtureOf({ skipMissingProperties: true }, 1, { optionals: 'never' });
    expect(fixture.createPayload(Invoice)).to.include.keys('title').and.not.have.property('contact');
    const missing = fixture.invalidCases(Invoice).filter(({ label }) => label.includes('is missing'));
    expect(missing.map(({ label }) => label)).to.eql(['title is missing (isDefined)']);
  });

  it('names the missing @Type where a whitelist lets nothing of a nested object through', async () => {
    const Holder = classWith(Line, v.ValidateNested());
    for (const options of [{ whitelist: true }, STRICT, { forbidUnknownValues: true }]) {
      const error = failure(() => fixtureOf(options).createPayload(Holder));
      expect(error).to.include({
        code: 'UNSATISFIABLE',
        path: 'Subject.value',
        fix: 'Add @Type(() => Line).',
      });
    }
    const implicit = { ...STRICT, transformOptions: { enableImplicitConversion: true } };
    expect(await refusals(Holder, fixtureOf(implicit).createPayload(Holder), implicit)).to.eql([]);
    expect(fixtureOf(STRICT).createPayload(classWith(Line, v.IsOptional(), v.ValidateNested()))).to.eql({});
  });

  it('names the missing @Allow where every instance has a key that is refused', async () => {
    class WithField {
      @v.IsString() name: string;
      cache = 0;
    }
    class WithExposed {
      @v.IsString() name: string;
      @Expose() declare nick: string;
    }
    for (const [type, name] of [
      [WithField, 'cache'],
      [WithExposed, 'nick'],
    ] as const) {
      expect(await refusals(type, { name: 'x' }, STRICT)).to.eql([`${name}:whitelistValidation`]);
      const error = failure(() => fixtureOf(STRICT).createPayload(type));
      expect(error.path).to.equal(`${type.name}.${name}`);
      expect(error.fix).to.contain('@Allow()');
      expect(faultsOf(fixtureOf(STRICT).create(type as typeof WithField), STRICT)).to.eql([]);
    }
  });

  it('refuses to create what the options refuse for having no validators', () => {
    class Bare {
      @ApiProperty() text: string;
    }
    const Holder = classWith(
      Bare,
      v.ValidateNested(),
      Type(() => Bare),
    );
    for (const options of [STRICT, { forbidUnknownValues: true }])
      expect(failure(() => fixtureOf(options).create(Holder)).fix).to.contain('each property of Bare');
    const options = { forbidUnknownValues: true, groups: ['other'] };
    expect(failure(() => fixtureOf(options).create(classWith(String, v.IsString()))).message).to.contain(
      'groups',
    );
  });

  it('leaves an entity, and a class with no validators, whole', () => {
    class Row {
      @Column() @v.IsEmail() email: string;
      @Column() hash: string;
    }
    expect(fixtureOf(STRICT).create(Row).hash).to.be.a('string');
    expect(fixtureOf(STRICT).createPayload(classWith(String, ApiProperty(), v.Allow())).value).to.be.a(
      'string',
    );
    expect(fixtureOf(STRICT).create(classWith(String, ApiProperty())).value).to.be.a('string');
  });

  it('judges a condition after the whitelist has stripped what it reads', async () => {
    class Gift {
      @Transform(() => true) declare isSecret: boolean;
      @v.ValidateIf((gift) => !gift.isSecret) @v.IsEmail() declare sender: string;
    }
    const options = { whitelist: true };
    expect(await refusals(Gift, fixtureOf(options).createPayload(Gift), options)).to.eql([]);
  });
});
