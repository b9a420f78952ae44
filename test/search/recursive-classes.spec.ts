import { expect } from 'chai';
import { Type } from 'class-transformer';
import { IsString, ValidateBy, ValidateIf, ValidateNested } from 'class-validator';
import { Fixture, gen } from '../../src';
import { failure, faultsOf } from '../judge';

const Holds = (name: string, validate: (value: any, object: any) => boolean) =>
  ValidateBy({ name, validator: { validate: (value, args) => validate(value, args!.object) } });

describe('a search in a class that holds itself', () => {
  it('meets "exactly one of these" within the recursion limit', () => {
    const ExactlyOne = () =>
      Holds('one', (_, { all, not, text }) => [all, not, text].filter(Boolean).length === 1);
    class Filter {
      @ExactlyOne() @ValidateNested() @Type(() => Filter) all?: Filter[];
      @ExactlyOne() @ValidateNested() @Type(() => Filter) not?: Filter;
      @ValidateIf(({ text }) => text !== undefined) @IsString() text?: string;
    }
    const depthOf = ({ all = [], not }: Filter): number =>
      1 + Math.max(0, ...[...all, ...(not ? [not] : [])].map(depthOf));
    for (const filter of new Fixture({ seed: 1, maxRecursion: 2 }).createMany(Filter, 20)) {
      expect(faultsOf(filter)).to.eql([]);
      expect(depthOf(filter)).to.be.at.most(3);
    }
  });

  it('gives up where each object wants another, whatever the recursion limit', () => {
    class Branch {
      @Holds('hasTwigs', (twigs) => twigs?.length > 0) @Type(() => Branch) twigs: Branch[];
    }
    class Link {
      @Holds('hasNext', (next) => next instanceof Link) @Type(() => Link) next?: Link;
    }
    for (const type of [Branch, Link, Branch])
      for (const maxRecursion of [0, 2, 150])
        expect(failure(() => new Fixture({ maxRecursion }).create<object>(type)).code).to.be.oneOf([
          'UNSATISFIABLE',
          'LIMIT',
        ]);
  });

  it('reports an overflow of the stack as a limit', () => {
    const endless = (): string => `${endless()}!`;
    class Note {
      @IsString() text: string;
    }
    const error = failure(() => new Fixture().build(Note).with('text', gen.from(endless)).create());
    expect(error.code).to.equal('LIMIT');
    expect(error.cause).to.be.instanceOf(RangeError);
  });
});
