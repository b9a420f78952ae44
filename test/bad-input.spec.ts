import { expect } from 'chai';
import { Type } from 'class-transformer';
import { IsNotEmpty, IsOptional, IsString, Max, Min, ValidateNested } from 'class-validator';
import { Fill, Fixture, FixtureError } from '../src';
import { classWith, failure } from './judge';
import { Order } from './shop';

describe('bad input', () => {
  const fixture: any = new Fixture();
  afterEach(() => expect(fixture.create(Order)).to.be.instanceOf(Order));

  it('names the cause of a class with no metadata', () => {
    class Bare {
      name: string;
    }
    const error = failure(() => fixture.create(Bare));
    expect(error)
      .to.be.instanceOf(Error)
      .and.include({ code: 'NO_METADATA', path: 'Bare', name: 'FixtureError' });
    expect(error.message).to.contain('none has a decorator').and.contain('@Fill()');
    expect(failure(() => fixture.create(classWith(undefined, IsNotEmpty()))).message).to.contain('esbuild');
    expect(failure(() => fixture.create(classWith(undefined, ValidateNested(), IsNotEmpty()))).code).to.equal(
      'NO_METADATA',
    );
  });

  it('points at a circular import', () => {
    expect(failure(() => fixture.create(undefined)).message).to.contain('circular import');
    expect(failure(() => fixture.build(undefined)).message).to.contain('circular import');
    class Post {
      @IsString() title: string;
      @ValidateNested() author;
    }
    Reflect.defineMetadata('design:type', undefined, Post.prototype, 'author');
    expect(failure(() => fixture.create(Post))).to.include({ code: 'NO_METADATA', path: 'Post.author' });
  });

  it('suggests the nearest property', () => {
    const error = failure(() => fixture.build(Order).with('customer.adress.zip', '1').create());
    expect(error).to.include({ code: 'UNKNOWN_PROPERTY', path: 'Order.customer.adress' });
    expect(error.message).to.contain('Did you mean "address"?');
    expect(failure(() => fixture.build(Order).with('items.sku', '1').create()).message).to.contain('*.sku');
    expect(failure(() => fixture.build(Order).with('label.x', '1').create()).path).to.equal('Order.label.x');
  });

  it('sets a field that older compiler targets hide', () => {
    function Legacy() {}
    IsString()(Legacy.prototype, 'name');
    expect(fixture.build(Legacy).with('hidden', 1).create().hidden).to.equal(1);
    expect(failure(() => fixture.build(Legacy).with('nmae', 1).create()).code).to.equal('UNKNOWN_PROPERTY');
  });

  it('gives the path, the cause and the fix of a contradiction', () => {
    class Line {
      @Min(5) @Max(4) count: number;
    }
    class Cart {
      @ValidateNested() @Type(() => Line) lines: Line[];
    }
    class Wish {
      @IsOptional() @ValidateNested() @Type(() => Line) line?: Line;
    }
    const error = failure(() => fixture.create(Cart));
    expect(error).to.include({ code: 'UNSATISFIABLE', path: 'Cart.lines[0].count' });
    expect(error.message)
      .to.contain('max(4), min(5)')
      .and.contain("fixture.rule((p) => p.owner === Line && p.name === 'count'");
    expect(fixture.create(Wish).line).to.equal(undefined);
  });

  it('keeps what a constructor threw as the cause', () => {
    const boom = new Error('boom');
    class Picky {
      constructor(@Fill() readonly text: string) {
        throw boom;
      }
    }
    const error = failure(() => fixture.create(Picky));
    expect(error).to.include({ code: 'CONSTRUCTION', path: 'Picky', cause: boom });
    expect(error.message).to.contain('withArgument');
  });

  it('rejects a wrong option where it is given', () => {
    const wrong = [
      { collectionSizeRange: [3, 1] },
      { streamSize: -1 },
      { optionals: 2 },
      { seed: NaN },
      { clock: new Date(NaN) },
      { groups: 'a' },
      { maxRecursion: 1.5 },
      42,
    ];
    for (const options of wrong)
      expect(failure(() => new Fixture(options as any)).code).to.equal('INVALID_OPTION');
    expect(failure(() => new Fixture({ sead: 1 } as any)).message).to.contain('Did you mean "seed"?');
    expect(() => Fixture.configuration().collectionSizeRange(3, 1)).to.throw(FixtureError, '[1, 3]');
    expect(() => fixture.createMany(Order, -1)).to.throw(FixtureError, 'whole number');
    expect(() => fixture.build(Order).with('label')).to.throw(FixtureError, 'has no value');
    expect(() => fixture.build(Order).with(Order)).to.throw(FixtureError, 'has no value');
  });
});
