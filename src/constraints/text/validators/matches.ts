import { FixtureError } from '../../../errors';
import { messageOf, show } from '../../../support/words';
import { type Validators, validator } from '../../validator';
import { matching } from '../format';

type Args = [pattern: RegExp | string, modifiers?: string];

/** The modifiers count only for a pattern that is given as a string. */
function patternOf([pattern, modifiers]: Args): RegExp {
  if (Object.prototype.toString.call(pattern) === '[object RegExp]') return new RegExp(pattern);
  try {
    return new RegExp(pattern, modifiers);
  } catch (cause) {
    throw new FixtureError('UNSATISFIABLE', `@Matches(${show(pattern)}) is no regex: ${messageOf(cause)}`, {
      fix: 'Correct the pattern or its modifiers.',
      cause,
    });
  }
}

export const validators: Validators = {
  matches: validator<Args>({
    kinds: ['string'],
    meet: ({ text }, args) => void text.patterns.push(patternOf(args)),
    breaks: (args) => {
      const pattern = patternOf(args);
      // Under the m flag, `^` would also match after a line break.
      const start = pattern.multiline ? '(?<![^])' : '^';
      const opposite = `${start}(?!${pattern.sticky ? '' : '[^]*'}(?:${pattern.source}))`;
      return [matching(`does not match ${String(pattern)}`, new RegExp(opposite, pattern.flags))];
    },
  }),
};
