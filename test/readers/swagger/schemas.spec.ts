import {
  ApiExtraModels,
  ApiProperty,
  ApiSchema,
  getSchemaPath,
  PartialType,
  PickType,
} from '@nestjs/swagger';
import { expect } from 'chai';
import { Exclude, Expose, Type } from 'class-transformer';
import {
  IsArray,
  IsEmail,
  IsEnum,
  IsInt,
  isEmail,
  IsObject,
  IsString,
  ValidateNested,
} from 'class-validator';
import { Fixture } from '../../../src';
import { classWith, failure, validOnes, valuesOf } from '../../judge';
import { Item, Status } from '../../shop';

class Method {
  @ApiProperty() kind: string;
}
class Card extends Method {
  @ApiProperty({ pattern: '^\\d{4}$' }) digits: string;
}
@ApiSchema({ name: 'Money' })
class Cash extends Method {
  @ApiProperty({ minimum: 1, maximum: 9 }) amount: number;
}

const ref = (type) => ({ $ref: getSchemaPath(type) });
const either = [ref(Card), ref(Cash)];

function documented(type, options, ...decorators: PropertyDecorator[]) {
  const Subject = classWith(type, ApiProperty(options), ...decorators);
  ApiExtraModels(Card, Cash)(Subject);
  return Subject;
}
const made = (type, options, ...decorators: PropertyDecorator[]): any[] =>
  validOnes(documented(type, options, ...decorators)).map(({ value }) => value);
const classesOf = (values) => [...new Set(values.map((value) => value.constructor))];
const distinct = (values) => [...new Set(values)];

describe("Swagger's schemas", () => {
  describe('with references', () => {
    const places: Record<string, [unknown, object, (value) => unknown]> = {
      oneOf: [Object, { oneOf: either }, (value) => value],
      anyOf: [Object, { anyOf: either, nullable: true }, (value) => value],
      'a declared base': [Method, { oneOf: either }, (value) => value],
      items: [Array, { type: 'array', items: { oneOf: either } }, (value) => value[0]],
      'alternatives beside isArray': [Object, { isArray: true, oneOf: either }, (value) => value[0]],
      'alternatives on a declared array': [Array, { oneOf: either }, (value) => value[0]],
      'a tuple': [Array, { prefixItems: [{ type: 'number' }, { oneOf: either }] }, (value) => value[1]],
      'a field': [Object, { type: 'object', properties: { by: { oneOf: either } } }, (value) => value.by],
      'a record': [
        Object,
        { type: 'object', additionalProperties: { oneOf: either } },
        (value) => Object.values(value)[0],
      ],
    };
    for (const [name, [type, options, inside]] of Object.entries(places)) {
      it(`follow them in ${name}`, () => {
        expect(classesOf(made(type, options).map(inside))).to.have.members([Card, Cash]);
      });
    }

    it('find the class itself, an enum by its name, and a class that another property names', () => {
      class Leaf {
        @ApiProperty() size: number;
      }
      class Tree {
        @ApiProperty({ enum: Status, enumName: 'Status', isArray: true }) all: Status[];
        @ApiProperty({ allOf: [ref('Status')] }) one: any;
        @ApiProperty({ type: () => [Leaf] }) leaves: Leaf[];
        @ApiProperty({ type: [[Leaf]] as never }) rows: Leaf[][];
        @ApiProperty({ oneOf: [ref('Tree'), ref(Leaf)] }) next: any;
      }
      const trees = validOnes(Tree);
      expect(classesOf(trees.map(({ next }) => next))).to.have.members([Tree, Leaf]);
      expect(Object.values(Status)).to.include.members(trees.map(({ one }) => one));
      expect(trees[0].rows[0][0]).to.be.instanceOf(Leaf);
    });

    it('name the decorator that is missing, unless another source tells the type', () => {
      const lost = { oneOf: [ref('Nowhere')] };
      const error = failure(() => new Fixture().create(documented(Object, lost)));
      expect(error.code).to.equal('NO_METADATA');
      expect(error.fix).to.contain('@ApiExtraModels(Nowhere)');
      expect(made(Object, lost, IsEmail())[0]).to.be.a('string');
      expect(made(Object, lost, IsObject())[0]).to.be.an('object');
      const list = { type: 'array', items: ref('Nowhere'), minItems: 1 };
      expect(made(Array, list, IsObject({ each: true }))[0][0]).to.be.an('object');
      expect(classesOf(made(Object, { oneOf: [ref('Nowhere'), ref(Card)] }))).to.eql([Card]);
    });

    it('are left out of an object that does without them, where they lead nowhere', () => {
      const properties = {
        one: ref('Nowhere'),
        many: { type: 'array', items: ref('Nowhere') },
        card: ref(Card),
      };
      for (const value of made(Object, { type: 'object', properties }))
        expect(JSON.parse(JSON.stringify(value))).to.have.keys('card');
      expect(made(Object, { type: 'object', additionalProperties: ref('Nowhere') })[0]).to.eql({});
      const demanding = documented(Object, { type: 'object', properties, required: ['one'] });
      expect(failure(() => new Fixture().create(demanding)).path).to.equal('Subject.value.one');
    });

    it('give each subtype its tag, and let an override pick one', () => {
      const mapping = { card: getSchemaPath(Card), cash: getSchemaPath(Cash) };
      const tags = (values) => distinct(values.map((value) => `${value.constructor.name} ${value.kind}`));
      for (const type of [Object, Method]) {
        const options = { oneOf: either, discriminator: { propertyName: 'kind', mapping } };
        expect(tags(made(type, options))).to.have.members(['Card card', 'Cash cash']);
        const builder = new Fixture().build(documented(type, options)).with('value.kind', 'cash');
        expect(classesOf(builder.createMany(9).map(({ value }) => value))).to.eql([Cash]);
        expect(builder.createPayload().value).to.have.keys('kind', 'amount');
      }
      const items = { oneOf: either, discriminator: { propertyName: 'kind' } };
      expect(tags(made(Array, { type: 'array', items }).flat())).to.have.members(['Card Card', 'Cash Money']);
    });

    it('join what allOf lists', () => {
      expect(classesOf(made(Object, { allOf: [ref(Card)], nullable: true }))).to.eql([Card]);
      const extra = { properties: { amount: { maximum: 2 }, paid: { type: 'boolean' } } };
      for (const value of made(Object, { allOf: [...either, extra] })) {
        expect(value).to.have.keys('kind', 'digits', 'amount', 'paid');
        expect(value.digits).to.match(/^\d{4}$/);
        expect(value.amount).to.be.within(1, 2);
      }
      const bounds = [{ type: 'integer', minimum: 3, maximum: 9 }, { maximum: 4 }];
      expect(distinct(made(Object, { allOf: bounds }))).to.have.members([3, 4]);
    });

    it('end an allOf that contains itself', () => {
      class Chain {
        @ApiProperty({ required: false, allOf: [ref('Chain'), { properties: { n: { type: 'number' } } }] })
        next?: any;
      }
      expect(validOnes(Chain)[0].next.next.n).to.be.a('number');
    });
  });

  it("keep each alternative's own bounds, enum and format", () => {
    const oneOf = [
      { type: 'integer', minimum: 1, maximum: 2 },
      { type: 'string', enum: ['all'] },
      { type: 'string', format: 'email' },
    ];
    const shown = (values) => distinct(values.map((value) => (isEmail(value) ? 'email' : value)));
    expect(shown(made(Object, { oneOf }))).to.have.members([1, 2, 'all', 'email']);
    expect(shown(made(String, { oneOf }))).to.have.members(['all', 'email']);
    expect(shown(made(Object, { oneOf }, IsInt()))).to.have.members([1, 2]);
  });

  it('take an alternative that is an array for the array', () => {
    const oneOf = [{ type: 'string' }, { type: 'array', minItems: 17, items: { type: 'number' } }];
    for (const value of [...made(Array, { oneOf }), ...made(Object, { oneOf }, IsArray())])
      expect([value.length, typeof value[0]]).to.eql([17, 'number']);
  });

  it('keep the sizes of inner arrays, and the keys and sizes of records', () => {
    const pair = {
      type: 'array',
      minItems: 2,
      maxItems: 2,
      items: { type: 'number', minimum: 0, maximum: 9 },
    };
    for (const rows of made(Array, { type: 'array', minItems: 6, maxItems: 6, items: pair })) {
      expect(rows.map((row) => row.length)).to.eql([2, 2, 2, 2, 2, 2]);
      expect(Math.max(...rows.flat())).to.be.at.most(9);
    }
    const record = { type: 'object', maxProperties: 1, patternProperties: { '^x-[a-z]$': pair } };
    for (const value of made(Object, record)) expect(JSON.stringify(value)).to.match(/^{"x-.":\[\d,\d]}$/);
  });

  it('follow required and selfRequired, and say where a field came from', () => {
    const properties = { a: { type: 'number' }, b: { type: 'number' } };
    const sparse = (options) => validOnes(documented(Object, options), { optionals: 'never' })[0].value;
    expect(sparse({ type: 'object', properties, selfRequired: false })).to.equal(undefined);
    expect(sparse({ type: 'object', properties, required: ['a'], selfRequired: true })).to.have.keys('a');
    const oneOf = [{ required: ['a'] }, { required: ['b'] }];
    const keys = made(Object, { type: 'object', properties, oneOf }).map((value) =>
      Object.keys(value).join(),
    );
    expect(distinct(keys)).to.have.members(['a', 'b']);
    const rows = new Fixture().explain(documented(Object, { type: 'object', properties })).properties;
    expect(rows.map(({ source }) => source)).to.eql(['@ApiProperty', '@ApiProperty', '@ApiProperty']);
  });

  it('keep numbers inside their bounds and on their multiples', () => {
    const numbers = (options, ...decorators) => distinct(made(Number, options, ...decorators));
    expect(numbers({ minimum: 0.1, maximum: 0.9, multipleOf: 0.25 })).to.have.members([0.25, 0.5, 0.75]);
    expect(numbers({ minimum: 0.1, maximum: 1, multipleOf: 0.3 })).to.have.members([0.3, 0.6, 0.9]);
    expect(numbers({ minimum: 1, maximum: 11, multipleOf: 2.5 }, IsInt())).to.have.members([5, 10]);
    for (const value of numbers({ minimum: 0.001, maximum: 0.004, format: 'float' }))
      expect(value).to.be.within(0.001, 0.004);
    const big = { minimum: 0, exclusiveMinimum: true, maximum: 10, multipleOf: 5 };
    expect(distinct(made(BigInt, big))).to.have.members([5n, 10n]);
  });

  it('take an enum in the place of a type', () => {
    expect(Object.values(Status)).to.include.members(made(Object, { type: Status }));
  });

  it('give way to `each` where isArray was forgotten', () => {
    const nested = [ValidateNested({ each: true }), Type(() => Item)];
    for (const items of made(Object, { type: Item }, ...nested)) expect(classesOf(items)).to.eql([Item]);
    expect(made(Object, { enum: Status }, IsEnum(Status, { each: true }))[0]).to.be.an('array');
    expect(valuesOf(Item, ApiProperty({ type: Item }), ...nested)[0]).to.be.instanceOf(Item);
  });

  it('refuse an index into an object whose fields cannot be listed', () => {
    class Legacy {}
    IsString()(Legacy.prototype, 'id');
    const builder = new Fixture().build<any>(classWith(Legacy, ValidateNested()));
    for (const path of ['value.0.id', 'value.*.id'])
      expect(failure(() => builder.with(path, 1).create()).code).to.equal('UNKNOWN_PROPERTY');
  });

  it('keep in a mapped type the types of properties that have no validator', () => {
    class Post {
      @Exclude() by: number;
      @Expose() at: Date;
      @Type(() => Item) items: Item[];
    }
    class Patch extends PartialType(PickType(Post, ['by', 'at', 'items'])) {}
    const { by, at, items } = new Fixture().create(Patch);
    expect(classesOf([by, at, items, items![0]])).to.eql([Number, Date, Array, Item]);
  });

  it('notice a second @ApiProperty, also on an inherited property', () => {
    const Base = documented(Number, { minimum: 1, maximum: 1 });
    class Derived extends Base {}
    expect(new Fixture().create(Derived).value).to.equal(1);
    ApiProperty({ minimum: 2, maximum: 2 })(Base.prototype, 'value');
    expect(new Fixture().create(Derived).value).to.equal(2);
    ApiProperty({ minimum: 3, maximum: 3 })(Derived.prototype, 'value');
    expect(new Fixture().create(Derived).value).to.equal(3);
  });
});
