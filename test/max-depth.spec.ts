import { expect } from 'chai';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { Configuration, Fill, Fixture, gen } from '../src';
import { failure, faultsOf } from './judge';

class Tag {
  @v.IsString() name: string;
}

class User {
  @v.IsString() name: string;
  @v.IsOptional() @v.ValidateNested() @Type(() => Tag) badge?: Tag;
  @v.IsArray() @v.ValidateNested() @Type(() => Tag) tags: Tag[];
}

class Post {
  @v.IsOptional() @v.IsString() title?: string;
  @v.IsString({ each: true }) words: string[];
  @v.ValidateNested() @Type(() => User) author: User;
  @v.IsOptional() @v.ValidateNested() @Type(() => User) editor?: User;
  @v.IsArray() @v.ValidateNested() @Type(() => User) readers: User[];
  @v.ArrayNotEmpty() @v.ValidateNested() @Type(() => User) owners: User[];
  @Fill(gen.array(Tag)) filled: Tag[];
  @Fill(gen.oneOf(Tag)) main: Tag;
}

describe('maxDepth', () => {
  const at = (maxDepth: number) => new Fixture({ seed: 1, maxDepth });
  const isBare = (user: User) => user.badge === undefined && user.tags.length === 0;

  it('leaves the root no optional object at 0, and keeps all else', () => {
    const post = at(0).create(Post);
    expect(faultsOf(post)).to.eql([]);
    expect([post.editor, post.readers, post.filled]).to.eql([undefined, [], []]);
    expect(post.title).to.be.a('string');
    expect(post.words).to.have.length.above(1);
    expect(post.main).to.be.instanceOf(Tag);
    expect([post.author, ...post.owners].map(isBare)).to.eql([true, true]);
  });

  it('fills as many levels as it says', () => {
    const post = Configuration.configure().maxDepth(1).fixture().create(Post);
    expect(post.readers).to.have.length.above(1);
    expect([post.author, post.editor!, ...post.readers].every(isBare)).to.equal(true);
    expect(at(2).create(Post)).to.eql(new Fixture({ seed: 1 }).create(Post));
  });

  it('never cuts what is set', () => {
    const post = at(0).build(Post).with('editor.badge.name', 'a').with('readers.1.name', 'b').create();
    expect(post.editor?.badge?.name).to.equal('a');
    expect(post.editor?.tags).to.eql([]);
    expect(post.readers.map(isBare)).to.eql([true, true]);
  });

  it('never cuts what a custom validator requires', () => {
    const validate = (users: User[]) => users?.length > 0 && users.every((user) => user.tags.length > 0);
    class Team {
      @v.ValidateBy({ name: 'tagged', validator: { validate } })
      @v.IsArray()
      @v.ValidateNested()
      @Type(() => User)
      members: User[];
    }
    expect(faultsOf(at(0).create(Team))).to.eql([]);
  });

  it('is a whole number', () => {
    expect(failure(() => at(-1)).message).to.contain('maxDepth must be a whole number');
  });
});
