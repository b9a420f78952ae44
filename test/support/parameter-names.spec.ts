import { expect } from 'chai';
import { parameterNamesOf } from '../../src/support/parameter-names';
import { lineageOf } from '../../src/support/values';

const namesOf = (type) => parameterNamesOf(lineageOf(type));

describe("the names of a constructor's parameters", () => {
  class Base {
    copy() {
      // Not this constructor(one).
      return this.constructor('constructor(two)');
    }
    constructor(first, /* a, b */ second = [Math.max(1, 2), ')'], { third } = { third: 3 }, fourth = ',') {
      Object.assign(this, { first, second, third, fourth });
    }
  }

  it('are read past comments, strings and default values', () => {
    expect(namesOf(Base)).to.eql(['first', 'second', undefined, 'fourth']);
  });

  it("are the base's where a class hands its arguments on", () => {
    class Plain extends Base {}
    class Handing extends Base {
      constructor(...args: [unknown]) {
        super(...args);
        Object.freeze(this);
      }
    }
    class Own extends Base {
      constructor(side) {
        super(side, [side]);
      }
    }
    expect([Plain, Handing, Own].map((type) => namesOf(type)[0])).to.eql(['first', 'first', 'side']);
  });

  it('are read from a function, as ES5 has a class', () => {
    function Point(this: object, x, y) {
      Object.assign(this, { x, y });
    }
    expect(namesOf(Point)).to.eql(['x', 'y']);
  });
});
