import { type Validator, type Validators, type Variant, validator } from '../../validator';

type Bounds = readonly [min: number, max: number];
type Unit = 'character' | 'byte';

/** An entry for a validator of size. A missing or NaN minimum is 0, as it is to class-validator. */
function sized(unit: Unit, read: (args: readonly number[]) => readonly (number | undefined)[]): Validator {
  const boundsOf = (args: readonly number[]): Bounds => {
    const [min, max = Infinity] = read(args);
    return [Math.ceil(min || 0), Math.floor(max)];
  };
  const method = unit === 'byte' ? 'bytes' : 'length';
  const variants = (sizes: readonly number[]): Variant[] =>
    [...new Set(sizes)]
      .filter((size) => size >= 0 && size < Infinity)
      .map((size) => ({
        label: `is ${size} ${unit}${size === 1 ? '' : 's'} long`,
        narrow: ({ text }) => text[method](size, size),
      }));
  return validator<number[]>({
    kinds: ['string'],
    meet: ({ text }, args) => text[method](...boundsOf(args)),
    breaks: (args) => {
      const [min, max] = boundsOf(args);
      return variants([min - 1, max + 1]);
    },
    edges: (args) => {
      const [min, max] = boundsOf(args);
      return variants(read(args)[0] === undefined ? [max] : [min, max]);
    },
  });
}

export const validators: Validators = {
  minLength: sized('character', ([min]) => [min]),
  maxLength: sized('character', ([max]) => [undefined, max]),
  isLength: sized('character', (args) => args),
  isByteLength: sized('byte', (args) => args),
};
