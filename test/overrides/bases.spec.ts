import { expect } from 'chai';
import { seeded, typeOf, withTypes } from '../readers/declared/support';

interface Base {
  tenant: string;
}
interface Dated {
  year: number;
}
interface Post extends Base, Dated {
  title: string;
}
interface Review extends Post, Base {
  stars: number;
}
interface Page<T> extends Base {
  items: T[];
}
type Note = Base & { text: string };
type Owned = { owner: string };
interface Lookalike {
  tenant: string;
}

export class Account {
  plan: string;
}
interface Trial extends Account {
  days: number;
}

interface Site {
  review: Review;
  page: Page<Post>;
  note: Note;
  inline: Base & Owned & { size: number };
  deep: Note & Dated;
  lookalike: Lookalike;
}

interface Event {
  kind: string;
}
interface Sent extends Event {
  kind: 'sent';
  to: string;
}
interface Lost extends Event {
  kind: 'lost';
}

describe('customizing a base type', () => {
  withTypes();
  const ofTenant = () => seeded().customize(typeOf<Base>(), (b) => b.with('tenant', 'acme'));

  it('reaches whatever extends it or is intersected with it, and nothing that only looks like it', () => {
    const { review, page, note, inline, deep, lookalike } = ofTenant().create(typeOf<Site>());
    for (const each of [review, page, page.items[0], note, inline, deep])
      expect(each.tenant).to.equal('acme');
    expect(lookalike.tenant).to.not.equal('acme');
    expect(ofTenant().create(typeOf<Post>()).tenant).to.equal('acme');
  });

  it('does so from an alias, and from a class', () => {
    const fixture = seeded()
      .customize(typeOf<Owned>(), (b) => b.with('owner', 'ada'))
      .customize(Account, (b) => b.with('plan', 'free'));
    expect(fixture.create(typeOf<Site>()).inline.owner).to.equal('ada');
    expect(fixture.create(typeOf<Trial>()).plan).to.equal('free');
    expect(fixture.create(typeOf<Account & Dated>()).plan).to.equal('free');
  });

  it('lets the later call win, and runs a callback once where a base is reached twice', () => {
    let calls = 0;
    const fixture = ofTenant()
      .customize(typeOf<Post>(), (b) => b.with('tenant', 'blog'))
      .customize(typeOf<Base>(), (b) => b.with(() => calls++));
    expect([fixture.create(typeOf<Review>()).tenant, calls]).to.eql(['blog', 1]);
  });

  it('picks the member of a union whose tag it sets', () => {
    const fixture = seeded().customize(typeOf<Event>(), (b) => b.with('kind', 'lost'));
    expect(fixture.createMany(typeOf<Sent | Lost>(), 10)).to.eql(Array(10).fill({ kind: 'lost' }));
    expect(fixture.build(typeOf<Sent | Lost>()).with('to', 'x').create()).to.eql({ kind: 'sent', to: 'x' });
  });

  it('shares its templates', () => {
    const fixture = seeded().template(typeOf<Base>(), 'acme', (b) => b.with('tenant', 'acme'));
    expect(fixture.build(typeOf<Review>()).using('acme').create().tenant).to.equal('acme');
  });
});
