import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import * as v from 'class-validator';
import { Fixture } from '../../src';
import { classFor } from '../../src/model/stand-in';
import { arrayOf, nodeOfClass, nodeOfValues, type TypeNode, unionOf } from '../../src/model/type-tree';
import { classWith, failure, validOnes } from '../judge';

const [STRING, NUMBER, DATE] = [String, Number, Date].map(nodeOfClass);
const custom = (validate, options?) => v.ValidateBy({ name: 'custom', validator: { validate } }, options);

/** A class whose one property has a declared type, as `class-fixture/types` would report it. */
function declaring(type: TypeNode, ...decorators: PropertyDecorator[]): any {
  const fields = [{ name: 'value', type, isOptional: false }];
  const applied = { fields, parameters: [], isAbstract: false };
  return classFor({ kind: 'class', type: classWith(Object, ...decorators), applied });
}
const valuesOf = (type: TypeNode, ...decorators: PropertyDecorator[]): any[] =>
  validOnes<any>(declaring(type, ...decorators), {}, 10).map(({ value }) => value);

describe('a search under a declared type', () => {
  it('tries the formats of each member of a union, and of a brand', () => {
    const brand = (name): TypeNode => ({ ...STRING, name });
    valuesOf(unionOf([brand('Ref'), brand('Alias')]), custom(v.isEmail));
    valuesOf(arrayOf(unionOf([NUMBER, brand('Ref')])), custom(v.isEmail, { each: true }));
  });

  it('soon finds the larger member of a union once the budget is spent', () => {
    const item = nodeOfClass(classWith(String, v.IsString()));
    let calls = 0;
    const Holder = declaring(
      unionOf([item, arrayOf(item)]),
      custom((value) => ++calls && value?.length !== 0),
    );
    const { value } = new Fixture({ seed: 1, maxObjects: 1 }).create<any>(Holder);
    expect(value.value).to.be.a('string');
    expect(calls).to.be.below(30);
  });

  it('gives up early on the edges inside a member that a validator refuses', () => {
    const record = (element): TypeNode => ({ kind: 'record', key: STRING, element });
    const inner = record(unionOf([NUMBER, DATE, arrayOf(unionOf([STRING, NUMBER]))]));
    const member = nodeOfClass(classWith(String, v.IsString()));
    let calls = 0;
    const isText = (value) => ++calls && typeof value === 'string';
    const Holder = declaring(
      arrayOf(unionOf([STRING, record(unionOf([member, inner]))])),
      custom(isText, { each: true }),
    );
    const fixture = new Fixture({ seed: 1 });
    fixture.create(Holder);
    calls = 0;
    expect(fixture.edgeCases(Holder).map(({ label }) => label)).to.eql(['value.0 is of the type String']);
    expect(calls).to.be.below(50_000);
  });

  it('keeps to the type where a value outside it would pass sooner', () => {
    const short = custom((text) => text.length < 9);
    for (const value of valuesOf({ kind: 'primitive', type: String, pattern: /^id-.+$/ }, short))
      expect(value).to.match(/^id-/);
    const rows = valuesOf(
      arrayOf(NUMBER, 2),
      custom((row) => row.length === 2, { each: true }),
    );
    for (const cell of rows.flat(2)) expect(cell).to.be.a('number');
    const record: TypeNode = { kind: 'record', key: STRING, element: NUMBER };
    for (const value of valuesOf(
      record,
      custom((x) => Object.values<number>(x).every((n) => n > 0 && n < 9)),
    ))
      expect(Object.values(value)[0]).to.be.a('number');
  });

  it('remembers that plain objects fail, and goes straight to the example', () => {
    const entry: TypeNode = { kind: 'object', fields: [{ name: 'id', type: STRING, isOptional: false }] };
    const example = [...'k9#q!zz'].reverse().join('');
    let calls = 0;
    const type = declaring(
      arrayOf(unionOf([STRING, entry])),
      custom((list) => (calls++, list[0] === example)),
      ApiProperty({ example: [example] }),
    );
    new Fixture().create(type);
    calls = 0;
    expect(validOnes<any>(type, {}, 1)[0].value).to.eql([example]);
    expect(calls).to.be.below(15);
  });

  it('searches inside a type that recurs, and leaves a function a function', () => {
    const inner: TypeNode = { kind: 'reference', resolve: () => nested };
    const nested: TypeNode = { kind: 'union', name: 'Nested', members: [NUMBER, arrayOf(inner)] };
    valuesOf(
      nested,
      custom((x) => Array.isArray(x) && x.length === 2),
    );
    const callback: TypeNode = { kind: 'function', returns: NUMBER };
    for (const value of valuesOf(
      callback,
      custom((f) => f() % 2 === 0),
    ))
      expect(value).to.be.a('function');
  });

  it('leaves the type for a validator that asks for another, and explain says so', () => {
    const Subject = declaring(
      DATE,
      custom((x) => typeof x === 'string' && v.isISO8601(x)),
    );
    expect(validOnes<any>(Subject, {}, 3)[0].value).to.be.a('string');
    expect(new Fixture().explain(Subject).properties[0].notes.join()).to.contain('not of its declared type');
    expect(
      valuesOf(
        nodeOfValues([1, 2]),
        custom((n) => typeof n === 'number' && n > 2),
      )[0],
    ).to.be.above(2);
  });

  it('throws for a validator that only lets other types through', () => {
    const Subject = declaring(
      STRING,
      v.IsDefined(),
      custom((x) => typeof x !== 'string' || x === 'k9#q!zz'),
    );
    expect(failure(() => new Fixture().create(Subject)).code).to.equal('UNSATISFIABLE');
  });

  it('follows another property in the type that a built-in validator chose', () => {
    const after = v.ValidateBy({
      name: 'after',
      validator: { validate: (value, args) => value > args!.object['start'] },
    });
    const Subject = declaring(DATE, v.IsDateString(), after);
    v.IsDateString()(Subject.prototype, 'start');
    expect(validOnes<any>(Subject, {}, 5)[0].value).to.be.a('string');
  });

  it("keeps Swagger's bounds on the parts of the type", () => {
    const oneOf = [{ type: 'integer', minimum: 1, maximum: 1 }, { enum: ['all'] }];
    expect([...new Set(valuesOf(unionOf([STRING, NUMBER]), ApiProperty({ oneOf })))]).to.have.members([
      1,
      'all',
    ]);
    const items = { type: 'array', minItems: 2, maxItems: 2, items: { type: 'number' } };
    for (const row of valuesOf(arrayOf(NUMBER, 2), ApiProperty({ type: 'array', items })).flat())
      expect(row).to.have.length(2);
  });
});
