import { expect } from 'chai';
import { Type } from 'class-transformer';
import {
  ArrayMinSize,
  IsArray,
  IsDefined,
  IsIn,
  IsOptional,
  IsString,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { Fill, Fixture, gen } from '../src';
import { countObjects, failure, faultsOf, validOnes } from './judge';

class Tree {
  @IsString() name: string;
  @IsOptional() @ValidateNested() @Type(() => Tree) next?: Tree;
  @IsArray() @ValidateNested({ each: true }) @Type(() => Tree) children: Tree[];
}

function denseModel(size: number, relations: number) {
  const classes = Array.from({ length: size }, () => class {});
  classes.forEach((type, index) => {
    IsString()(type.prototype, 'name');
    for (let n = 1; n <= relations; n++) {
      for (const decorator of [
        IsArray(),
        ValidateNested({ each: true }),
        Type(() => classes[(index + n * 7) % size]),
      ]) {
        decorator(type.prototype, `r${n}`);
      }
    }
  });
  return classes[0];
}

describe('recursion', () => {
  it('ends in undefined or an empty collection', () => {
    const [tree] = validOnes(Tree);
    expect([tree.next?.next, tree.next?.children, tree.children[0].children]).to.eql([undefined, [], []]);
    expect(validOnes(Tree, { maxRecursion: 0 })[0].next).to.equal(undefined);
    expect(validOnes(Tree, { maxRecursion: 2 })[0].next?.next).to.be.instanceOf(Tree);
  });

  it('lets an override land past the limit', () => {
    const tree = new Fixture({ maxRecursion: 0, maxObjects: 1 })
      .build(Tree)
      .with('next.next.children.*.name', 'deep')
      .create();
    expect(tree.next?.next?.children[0].name).to.equal('deep');
    expect(
      new Fixture({ maxRecursion: 0 }).build(Tree).with('children', gen.array(Tree)).create().children,
    ).to.not.eql([]);
  });

  it('ends through generators and customisations too', () => {
    class Folder {
      @Fill(() => gen.array(Folder)) folders: Folder[];
    }
    expect(new Fixture().create(Folder).folders[0].folders).to.eql([]);
    const tree = new Fixture().customize(Tree, (b) => b.with('next.name', 'x')).create(Tree);
    expect(tree.next?.name).to.equal('x');
  });

  it('ends by a condition where the property is otherwise required', () => {
    class Rule {
      @IsIn(['group', 'leaf']) kind: string;
      @ValidateIf((rule) => rule.kind === 'group')
      @ArrayMinSize(1)
      @ValidateNested({ each: true })
      @Type(() => Rule)
      rules?: Rule[];
    }
    for (const rule of validOnes(Rule)) expect(rule.rules?.[0].kind).to.equal('leaf');
  });

  it('names a cycle that is required all the way round', () => {
    class Loop {
      @IsDefined() @ValidateNested() @Type(() => Loop) self: Loop;
    }
    const error = failure(() => new Fixture().create(Loop));
    expect(error.code).to.equal('LIMIT');
    expect(error.message).to.contain('Loop.self -> Loop');
  });

  it('resolves to the ancestor under circularReferences, except where that is validated', () => {
    class Child {
      @Fill(() => Parent) parent: any;
      @IsOptional() @ValidateNested() @Type(() => Parent) checked: any;
    }
    class Parent {
      @ValidateNested() @Type(() => Child) children: Child[];
    }
    const [parent] = validOnes(Parent, { circularReferences: true });
    expect(parent.children[0].parent).to.equal(parent);
    expect(parent.children[0].checked).to.be.instanceOf(Parent).and.not.equal(parent);
  });

  it('spends maxObjects from the root down', () => {
    const Root = denseModel(100, 10);
    for (const maxObjects of [1000, 200, 30]) {
      const root = new Fixture({ seed: 1, maxObjects }).create(Root);
      expect(faultsOf(root)).to.eql([]);
      for (let n = 1; n <= 10; n++) expect(root[`r${n}`].length).to.be.at.least(2);
      expect(countObjects(root)).to.be.within(maxObjects / 2, maxObjects * 1.1);
    }
  });

  it('holds nothing back from a graph that fits the budget', () => {
    const Root = denseModel(100, 1);
    const root = new Fixture({ seed: 1, collectionSizeRange: [1, 1] }).create(Root);
    expect(countObjects(root)).to.be.at.least(100);
  });
});
