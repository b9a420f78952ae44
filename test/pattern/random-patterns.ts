import type { Random } from '../../src/random/random';

// prettier-ignore
const ATOMS = [
  'a', 'a', 'b', 'b', 'A', '1', '-', ' ', '\\n', 'é', '😀', '.', '.', '\\d', '\\D', '\\w', '\\W', '\\s', '\\S',
  '[ab]', '[^a]', '[a-z]', '[^\\w\\n]', '[A1é]', '[\\s\\S]', '[]',
];
const UNICODE_ATOMS = ['\\p{L}', '\\P{Lu}', '[😀a]'];
const ASSERTIONS = ['^', '$', '\\b', '\\B'];
const LOOKS = ['(?=', '(?!', '(?<=', '(?<!'];
const QUANTIFIERS = ['?', '*', '+', '{2}', '{0,2}', '{1,3}', '{2,}', '??', '*?', '+?', '{0}'];
const REFERENCE = '\0';

/** The characters that the patterns tell apart. */
export const CHARACTERS = ['a', 'b', 'A', '1', '-', ' ', '\n', 'é', '😀'];

export function randomPattern(random: Random, references: boolean): RegExp {
  const flags = ['i', 'm', 's', 'u', 'g', 'y']
    .filter((flag) => random.chance(flag === 'u' ? 0.4 : 0.15))
    .join('');
  const atoms = flags.includes('u') ? [...ATOMS, ...UNICODE_ATOMS] : ATOMS;
  let groups = 0;

  const options = (depth: number): string =>
    Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, () =>
      Array.from({ length: random.pick([0, 1, 1, 2, 2, 3, 3]) }, () => term(depth)).join(''),
    ).join('|');
  const atom = (depth: number): string => {
    if (references && random.chance(0.2)) return REFERENCE;
    if (depth === 0 || random.chance(0.65)) return random.pick(atoms);
    groups++;
    return `(${options(depth - 1)})`;
  };
  const term = (depth: number): string => {
    if (random.chance(0.12)) return random.pick(ASSERTIONS);
    if (depth > 0 && random.chance(0.18)) return `${random.pick(LOOKS)}${options(depth - 1)})`;
    return atom(depth) + (random.chance(0.4) ? random.pick(QUANTIFIERS) : '');
  };

  const body = options(random.int(1, 3)).replaceAll(REFERENCE, () =>
    groups > 0 ? `(?:\\${random.int(1, groups)})` : 'a',
  );
  return new RegExp(random.chance(0.5) ? `^(?:${body})$` : body, flags);
}

/** Every string of up to so many of the characters. */
export function allTexts(most: number): string[] {
  const texts = [''];
  for (const text of texts)
    if (Array.from(text).length < most) texts.push(...CHARACTERS.map((next) => text + next));
  return texts;
}
