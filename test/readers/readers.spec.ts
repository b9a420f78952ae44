import {
  ApiProperty,
  ApiPropertyOptional,
  IntersectionType,
  OmitType,
  PartialType,
  PickType,
} from '@nestjs/swagger';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import {
  IsEmail,
  IsIn,
  IsInstance,
  IsInt,
  IsOptional,
  IsString,
  Length,
  Max,
  MaxLength,
  Min,
  validate,
  ValidateNested,
  ValidatePromise,
} from 'class-validator';
import { Fill, Fixture, gen } from '../../src';
import { classWith, faultsOf, validOnes, valuesOf } from '../judge';
import { Address, Customer, Item, Status } from '../shop';

describe('reading metadata', () => {
  it('inherits by the rule that validate applies', () => {
    class Base {
      @IsInt() @Max(5) level: number;
      @IsEmail() email: string;
    }
    class Derived extends Base {
      @Min(100) declare level: number;
    }
    for (const { level, email } of validOnes(Derived))
      expect([level >= 100, email.includes('@')]).to.eql([true, true]);
  });

  it('reads mixins, ES5 output, and two classes of one name apart', () => {
    const Stamped = <B extends new (...args: any[]) => object>(Base: B) => {
      class Mixin extends Base {
        @IsInt() stamp: number;
      }
      return Mixin;
    };
    function Old(this: any) {}
    Old.prototype = Object.create(Item.prototype, { constructor: { value: Old } });
    IsEmail()(Old.prototype, 'email');
    expect(validOnes(Stamped(Address))[0]).to.have.keys('city', 'zip', 'stamp');
    expect(validOnes(Old as any)[0]).to.have.keys('sku', 'quantity', 'email');
    expect(
      [valuesOf(String, IsString())[0], valuesOf(Number, IsInt())[0]].map((value) => typeof value),
    ).to.eql(['string', 'number']);
  });

  it('settles a design:type of Object, undefined or an enum object', () => {
    class Loose {
      @IsInt() nullable: number | null;
      @IsOptional() page = 1;
      @ValidateNested() @Type(() => Address) address: Address | null;
    }
    const [loose] = validOnes(Loose);
    expect([typeof loose.nullable, typeof loose.page, loose.address?.constructor]).to.eql([
      'number',
      'number',
      Address,
    ]);
    expect(valuesOf(undefined, Min(1, { each: true }))[0][0]).to.be.a('number');
    expect([...new Set(valuesOf(Status, Fill()))]).to.have.members(Object.values(Status));
  });

  it("fills a field that only another library's decorator marks", () => {
    const Other = (): PropertyDecorator => () => undefined;
    class Doc {
      @Other() title: string;
    }
    expect(new Fixture().create(Doc).title).to.have.length(36);
  });

  it('reads once for all fixtures, and again after a late decorator', () => {
    let reads = 0;
    class Late {
      @IsString() text: string;
      @Type(() => (reads++, Address)) child: any;
    }
    class Parent {
      @ValidateNested() late: Late;
    }
    validOnes(Parent);
    expect(reads).to.equal(1);
    MaxLength(3)(Late.prototype, 'text');
    expect(validOnes(Parent)[0].late.text).to.have.length(3);
    Type(() => Item)(Late.prototype, 'child');
    expect(validOnes(Parent)[0].late.child).to.be.instanceOf(Item);
    ApiProperty({ type: Boolean })(Late.prototype, 'added');
    expect(validOnes(Parent)[0].late['added']).to.be.a('boolean');
  });

  it('follows groups and always', () => {
    class User {
      @Max(5, { groups: ['low'] }) @Min(10, { groups: ['high'] }) @IsInt({ always: true }) level: number;
      @IsEmail({}, { groups: ['high'] }) contact: string | null;
    }
    for (const user of validOnes(User, { groups: ['low'] }))
      expect([user.level <= 5, typeof user.contact]).to.eql([true, 'string']);
    for (const user of validOnes(User, { groups: ['high'] })) expect(user.level).to.be.at.least(10);
  });

  it('makes each subtype of a discriminator, or the one that an override names', () => {
    class Pet {
      @IsString() kind: string;
    }
    class Cat extends Pet {
      @IsInt() lives: number;
    }
    class Dog extends Pet {
      @IsIn(['big', 'small']) size: string;
    }
    class Home {
      @ValidateNested()
      @Type(() => Pet, {
        keepDiscriminatorProperty: true,
        discriminator: {
          property: 'kind',
          subTypes: [
            { value: Cat, name: 'cat' },
            { value: Dog, name: 'dog' },
          ],
        },
      })
      pet: Cat | Dog;
    }
    expect([
      ...new Set(validOnes(Home).map(({ pet }) => `${pet.constructor.name} ${pet.kind}`)),
    ]).to.have.members(['Cat cat', 'Dog dog']);
    for (const { pet } of new Fixture().build(Home).with('pet.kind', 'dog').createMany(10))
      expect(pet).to.be.instanceOf(Dog);
    for (const { pet } of new Fixture().build(Home).with('pet.lives', 9).createMany(10))
      expect(pet).to.be.instanceOf(Cat);
  });

  it('keeps a subtype and its discriminator together, whichever is given', () => {
    class Cat {
      @IsString() kind: string;
    }
    class Dog extends Cat {}
    const subTypes = [
      { value: Cat, name: 'cat' },
      { value: Dog, name: 'dog' },
    ];
    const Home = classWith(
      Object,
      Type(() => Object, { discriminator: { property: 'kind', subTypes } }),
    );
    const fixture = new Fixture();
    expect(fixture.build(Home).with('value', fixture.build(Dog)).create().value.kind).to.equal('dog');
    for (const { value } of fixture.build(Home).with('value.kind', gen.constant('dog')).createMany(10))
      expect(value).to.be.instanceOf(Dog);
  });

  it('asks a @Type that picks the class from the data', () => {
    class Box {
      @ValidateNested()
      @Type((context) => ({ item: Item, address: Address })[context!.object.holds])
      content: Item | Address;
      @IsIn(['item', 'address']) holds: string;
    }
    expect([
      ...new Set(validOnes(Box).map((box) => `${box.holds} ${box.content.constructor.name}`)),
    ]).to.have.members(['item Item', 'address Address']);
  });

  it('reads @IsInstance and @ValidatePromise', async () => {
    expect(valuesOf(Object, IsInstance(Item))[0]).to.be.instanceOf(Item);
    const object = new Fixture().create(classWith(Promise, ValidatePromise(), IsInt(), Min(3)));
    expect(await object.value).to.be.at.least(3);
    expect(await validate(object)).to.eql([]);
  });

  describe('from Nest', () => {
    it('follows @ApiProperty, which gives way to validators', () => {
      class Query {
        @ApiProperty({ type: [Item] }) items: Item[];
        @ApiProperty({ type: () => Address }) address: any;
        @ApiProperty({ enum: Status }) status: Status;
        @ApiProperty({ enum: Status, isArray: true, maxItems: 2 }) statuses: Status[];
        @ApiProperty({ minimum: 3, maximum: 4 }) size: number;
        @ApiProperty({ format: 'email' }) email: string;
        @ApiProperty({ maxLength: 3 }) @Length(8, 8) code: string;
        @ApiPropertyOptional() hint?: string;
      }
      for (const query of validOnes(Query, { optionals: 'never' })) {
        expect([query.items[0].constructor, query.address.constructor]).to.eql([Item, Address]);
        expect(Object.values(Status)).to.include.members([query.status, ...query.statuses]);
        expect(query.statuses).to.have.length(2);
        expect(query.size).to.be.within(3, 4);
        expect(query.email).to.contain('@example.');
        expect(query.hint).to.equal(undefined);
      }
    });

    it("reads the CLI plugin's factory", () => {
      class Dto {
        mode: 'a' | 'b';
        items: Item[];
        age: number;
        static _OPENAPI_METADATA_FACTORY() {
          return {
            mode: { required: true, type: () => Object, enum: ['a', 'b'] },
            items: { required: true, type: () => [Item] },
            age: { required: true, type: () => Number, minimum: 1, maximum: 9 },
          };
        }
      }
      for (const dto of validOnes(Dto)) {
        expect(dto.mode).to.be.oneOf(['a', 'b']);
        expect(dto.items[0]).to.be.instanceOf(Item);
        expect(dto.age).to.be.within(1, 9);
      }
    });

    it("makes the plugin's inline objects, and keeps the initialisers of undecorated fields", () => {
      class Dto {
        kind = 'order';
        untyped?: Set<number>;
        point: { x: number; tags: { name: string }[] };
        counts: Record<string, number>;
        static _OPENAPI_METADATA_FACTORY() {
          return {
            kind: { type: () => Object, default: 'order' },
            untyped: { required: false },
            point: {
              type: () => ({
                x: { type: () => Number },
                tags: { type: () => [{ name: { type: () => String } }] },
              }),
            },
            counts: { type: 'object', additionalProperties: { type: 'number' } },
          };
        }
      }
      const dto = new Fixture().create(Dto);
      expect([dto.kind, dto.untyped, dto.point.constructor]).to.eql(['order', undefined, Object]);
      for (const { point, counts } of [dto, new Fixture().createPayload(Dto)]) {
        expect([point.x, point.tags[0].name, Object.values(counts)[0]].map((value) => typeof value)).to.eql([
          'number',
          'string',
          'number',
        ]);
      }
    });

    it('makes mapped types', () => {
      class Patch extends PartialType(Customer) {}
      class Strict extends PartialType(Customer, { skipNullProperties: false }) {}
      class Contact extends IntersectionType(PickType(Customer, ['address']), OmitType(Item, ['sku'])) {}
      expect(validOnes(Patch)[0].address).to.be.instanceOf(Address);
      for (const type of [Patch, Strict])
        expect({ ...validOnes(type, { optionals: 'never' })[0] }).to.eql({});
      expect(validOnes(Contact)[0]).to.have.keys('address', 'quantity');
      expect(faultsOf(new Contact())).to.not.eql([]);
    });
  });
});
