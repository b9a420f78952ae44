import { expect } from 'chai';
import { compilePatterns } from '../../src/pattern';
import { Scope } from '../../src/gen/scope';
import { Random } from '../../src/random/random';
import { distinct, drawMany, exactly, failureOf, lengthOf, matching, scopeOf } from './support';

const PASSWORD = /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[@$!%*?&])[A-Za-z\d@$!%*?&]+$/;
const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/i;

function allLike(texts: string[], shape: RegExp): void {
  for (const text of texts) expect(text).to.match(shape);
}

function varied(texts: string[]): void {
  expect(distinct(texts).length).to.be.above(texts.length / 2);
}

describe('compilePatterns', () => {
  describe('values', () => {
    it('uses every alternative and every member of a class', () => {
      expect(distinct(matching(/^(red|green|[x_-])$/, {}, 200))).to.have.members([
        'red',
        'green',
        'x',
        '_',
        '-',
      ]);
    });

    it('keeps the dot and negated classes readable', () => {
      for (const pattern of [/^.+$/s, /^[^,]+$/, /^\S+$/u, /^\W+$/, /^[\s\S]+$/, /^(?=.*\D).+$/]) {
        allLike(matching(pattern), /^[!-~]+$/);
      }
    });

    it('gives modest lengths for open quantifiers, and prefers a non-empty string', () => {
      for (const pattern of [/^\w*$/, /^(?!x)\w*$/, /^\w{0,1000000}$/, /^(((\w*)*)*)*$/, /^(?!.*--)/]) {
        const lengths = matching(pattern).map(lengthOf);
        expect(Math.min(...lengths)).to.be.above(0);
        expect(Math.max(...lengths)).to.be.below(300);
        expect(distinct(lengths).length).to.be.above(3);
      }
      expect(distinct(matching(/^$/))).to.eql(['']);
      expect(distinct(matching(/^a*$/, { maxLength: 0 }))).to.eql(['']);
    });

    it('leaves out outer blanks and control characters unless they are required', () => {
      allLike(matching(/^\s*\d+\t?\s*$/), /^\d+$/);
      allLike(matching(/^[a-z\s]+$/, exactly(12)), /^[a-z][a-z ]+[a-z]$/);
      expect(distinct(matching(/^\sa\t?b$/))).to.eql([' ab']);
      expect(distinct(matching(/^a\tb$/))).to.eql(['a\tb']);
    });

    it('gives the same value for a seed, whatever was drawn before', () => {
      for (const pattern of [PASSWORD, /^(?=(.*\d){3})(?!.*(.).*\2).+$/, /^(\w+)\1$/, /\bfoo\b/]) {
        const used = compilePatterns([pattern], exactly(12));
        const texts = drawMany(used, 300);
        for (const seed of [299, 150, 7]) {
          expect(compilePatterns([new RegExp(pattern)], exactly(12))(scopeOf(seed))).to.equal(texts[seed]);
        }
      }
    });

    it('gives the simplest match for the lowest draws', () => {
      class Lowest extends Random {
        override int(min: number): number {
          return min;
        }
      }
      const lowest = (pattern: RegExp): string =>
        compilePatterns([pattern])(new Scope(new Lowest({ hi: 0, lo: 0 }), 0));
      expect(lowest(/^[a-z]+(-\d+)?$/)).to.equal('a');
      expect(lowest(/^[a-z]*$/)).to.equal('a');
      expect(lowest(PASSWORD)).to.equal('0Aa!');
    });
  });

  describe('padding', () => {
    it('makes only what an unanchored pattern describes', () => {
      allLike(matching(/\d{5}/), /^\d{5}$/);
      allLike(matching(/\d+/, exactly(12)), /^\d{12}$/);
      allLike(matching([/\d{5}/, /^[ -~]+$/, /^(?!.*--)/]), /^\d{5}$/);
    });

    it('pads as far as a length or a look-around demands', () => {
      allLike(matching(/\d{5}/, { minLength: 8, maxLength: 20 }), /^\d{5}\w{3}$/);
      allLike(matching(/\d{5}$/, exactly(8)), /^\w{3}\d{5}$/);
      allLike(matching(/(?<=\$)\d+/), /^\$\d+$/);
      expect(distinct(matching(/foo(?=bar)/))).to.eql(['foobar']);
    });
  });

  describe('lengths', () => {
    it('meets each exact length that the pattern has, and refuses the others', () => {
      for (let length = 1; length <= 24; length++) {
        if ([1, 2, 4, 7].includes(length)) {
          expect(failureOf(/^(abc|\d{5})+$/, exactly(length)).code).to.equal('UNSATISFIABLE');
        } else matching(/^(abc|\d{5})+$/, exactly(length), 10);
      }
      expect(distinct(matching(/^(ab)+$/, { minLength: 7, maxLength: 9 }))).to.eql(['abababab']);
    });

    it('reaches lengths far from the usual ones', () => {
      varied(matching(/^(\w{1,63}\.?){1,127}$/, exactly(253)));
      varied(matching(PASSWORD, exactly(5000), 4));
      matching(/^(a|b{500})$/, { minLength: 2 }, 2);
    });

    it('counts code points', () => {
      varied(matching(/^[😀-🙏]+$/u, exactly(3)));
      varied(matching(/[\ud800-\udbff][\udc00-\udfff]/, exactly(5)));
      expect(distinct(matching(/^(?:😀)+$/, exactly(2)))).to.eql(['😀😀']);
    });

    it('says what cannot be met', () => {
      expect(failureOf(/^\d{5}$/, { maxLength: 4 }).reason).to.equal(
        'no string of length 0 to 4 matches /^\\d{5}$/.',
      );
      expect(failureOf(/a/, { minLength: 3, maxLength: 2 }).code).to.equal('UNSATISFIABLE');
      for (const pattern of [/a^b/, /(?=a)b/, /a\bb/, /^\ud83d$/, /\ud800/u, /^(?=.*\d)[a-z]+$/]) {
        expect(failureOf(pattern).reason).to.match(/^no string matches/);
      }
    });
  });

  describe('look-arounds', () => {
    for (const pattern of [
      PASSWORD,
      /((?=.*\d)|(?=.*\W+))(?![.\n])(?=.*[A-Z])(?=.*[a-z]).*$/,
      /^(?=.{8,20}$)(?=(.*\d){3})(?!.*\s)(?!.*(.)\2).*$/,
      /^(?=.*\p{Lu})(?=.*\p{Ll})(?=.*[^\p{L}\d])/u,
      /^(?![_.])(?!.*[_.]{2})[a-z._]+(?<![_.])$/,
      /^(?:(?!ab)[abc])+$/,
      /^[a-z]+(?<=x(?=y)..)\d$/,
      /^\w+\b.\B.+$/,
    ]) {
      it(`meets ${pattern}`, () => {
        varied(matching(pattern));
        varied(matching(pattern, { minLength: 8, maxLength: 20 }));
        varied(matching(pattern, exactly(20)));
      });
    }

    it('fits password rules into the least length that they allow', () => {
      varied(matching(PASSWORD, exactly(4)));
      varied(matching(/^(?=(.*\d){3})(?=(.*[A-Z]){3})(?=(.*[a-z]){3})(?=(.*\W){3})/, exactly(12)));
      const everyLetter = Array.from('abcdefghijklmnopqrstuvwxyz', (letter) => `(?=.*${letter})`).join('');
      varied(matching(new RegExp(`^${everyLetter}`), exactly(26), 10));
      expect(failureOf(PASSWORD, { maxLength: 3 }).code).to.equal('UNSATISFIABLE');
    });

    it('follows anchors inside alternatives', () => {
      expect(distinct(matching(/^a$|b^c|(^|x)d($|y)/, {}, 200))).to.have.members([
        'a',
        'd',
        'xd',
        'dy',
        'xdy',
      ]);
    });
  });

  describe('back-references', () => {
    it('repeats numbered and named groups', () => {
      varied(matching(/^(?<quote>['"])(\w+)-\2\k<quote>$/));
      varied(matching(/^(?:(\w)\1)+$/, exactly(20)));
      expect(distinct(matching(/^(?:(a)|b)\1c$/))).to.have.members(['aac', 'bc']);
    });

    it('meets exact lengths and other patterns', () => {
      varied(matching(/^(\w+)-\1$/, exactly(41), 10));
      varied(matching(/^(\w+)\1$/, exactly(30), 10));
      varied(matching([/^(\w+)-\1$/, /^foo/], exactly(15), 10));
    });

    it('avoids repeats', () => {
      varied(matching(/^(?!.*(.).*\1)\d{10}$/, {}, 20));
      expect(distinct(matching(/^(?!.*(.)\1)[ab]{30}$/))).to.have.members(['ab'.repeat(15), 'ba'.repeat(15)]);
    });

    it('reads groups that a look-around captured', () => {
      allLike(matching(/(?=(a+))\1b/), /^a+b$/);
      varied(matching(/^(?:(\d)(?<!\1\1))+$/, exactly(8)));
    });
  });

  describe('flags and Unicode', () => {
    it('gives both cases under i, and no odd ones', () => {
      expect(distinct(matching(/^[ksв]$/iu, {}, 200))).to.have.members(Array.from('kKsSвВ'));
      allLike(matching(/^[^a-z\d]+$/i), /^[^a-zA-Z]+$/);
    });

    it('follows m, s, g and y', () => {
      expect(distinct(matching(/^a$\s^b$/m))).to.eql(['a\nb']);
      expect(distinct(matching([/^a.b$/s, /\n/]))).to.eql(['a\nb']);
      expect(failureOf([/^a.b$/, /\n/]).code).to.equal('UNSATISFIABLE');
      expect(failureOf([/b/y, /^a/]).code).to.equal('UNSATISFIABLE');
      const used = Object.assign(/\d{3}/g, { lastIndex: 2 });
      allLike(matching(used), /^\d{3}$/);
      expect(used.lastIndex).to.equal(2);
    });

    it('draws from properties and non-Latin ranges', () => {
      for (const pattern of [
        /^\p{Lu}\p{Ll}+$/u,
        /^\p{Script=Han}+$/u,
        /^\P{L}+$/u,
        /^[а-яё]+$/,
        /^[\u{50000}-\u{50010}]+$/iu,
      ]) {
        varied(matching(pattern));
      }
      expect(matching(/^\p{L}+$/u).join(''))
        .to.match(/[a-z]/)
        .and.match(/[^ -~]/);
      varied(matching([/^\p{L}+$/u, /^[^\0-\uffff]+$/u]));
    });

    it('follows the set operations and strings of v', () => {
      varied(matching(new RegExp('^[\\p{L}--[a-z]]{4}$', 'v')));
      varied(matching(new RegExp('^[[\\q{abc|de|fg}x]--\\q{fg}]+$', 'v'), exactly(12)));
      varied(matching(new RegExp('^\\p{RGI_Emoji_Flag_Sequence}$', 'v')));
      varied(matching(new RegExp('^\\p{RGI_Emoji}+$', 'v'), exactly(3)));
    });
  });

  describe('several patterns', () => {
    it('meets them all, in any order', () => {
      const slug = [/^[a-z0-9-]+$/, /^foo/, /bar$/, /^(?!.*--)/];
      varied(matching(slug));
      varied(matching(slug.toReversed(), exactly(30)));
      varied(matching([UUID, /^a/, /^[^A-Z]*$/, /beef/]));
    });

    it('pads a fragment rather than give one constant', () => {
      varied(matching([/^[a-z]+$/, /foo/]));
      varied(matching([/^.{0,65535}$/, /hello world/]));
    });

    it('gives any text where there is no pattern', () => {
      varied(matching([], exactly(6)));
    });

    it('names the patterns that exclude each other', () => {
      expect(failureOf([/^\d+$/, /[a-z]/]).reason).to.equal('no string matches /^\\d+$/ and /[a-z]/.');
    });
  });
});
