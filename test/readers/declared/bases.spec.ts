import { expect } from 'chai';
import { seeded, typeOf, withTypes } from './support';

interface Base {
  tenant: string;
}

interface Stamped extends Base {
  at: Date;
}

interface Post extends Stamped {
  title: string;
}

type Owned = { owner: string };

describe('declared types: what is customized for a base', () => {
  withTypes();
  const customized = () => seeded().customize(typeOf<Base>(), (b) => b.with('tenant', 'acme'));

  it('reaches the interfaces that extend it, directly or not', () => {
    expect(customized().create(typeOf<Stamped>()).tenant).to.equal('acme');
    expect(customized().create(typeOf<{ posts: Post[] }>()).posts[0].tenant).to.equal('acme');
  });

  it('reaches an intersection', () => {
    const fixture = customized().customize(typeOf<Owned>(), (b) => b.with('owner', 'me'));
    expect(fixture.create(typeOf<Base & { n: number }>()).tenant).to.equal('acme');
    expect(fixture.create(typeOf<Post & Owned>())).to.include({ tenant: 'acme', owner: 'me' });
  });

  it('yields to what is customized for the heir, and leaves a lookalike alone', () => {
    const fixture = customized().customize(typeOf<Stamped>(), (b) => b.with('tenant', 'near'));
    expect(fixture.create(typeOf<Post>()).tenant).to.equal('near');
    expect(fixture.create(typeOf<Base>()).tenant).to.equal('acme');
    expect(fixture.create(typeOf<{ tenant: string }>()).tenant).to.have.length(36);
  });
});
