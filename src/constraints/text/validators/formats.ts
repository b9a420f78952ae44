import { type Validators, validator } from '../../validator';
import { acceptsOf } from '../format';
import { namedFormat } from '../named';
import type { Format, Shape } from '../text-domain';

export const validators: Validators = {
  /**
   * For a schema library's format, by the name that JSON Schema gives it, and with the library's own pattern where
   * that can be had. Everyday strings of the format come first, as far as the library takes them.
   */
  hasFormat: validator<[name: string, pattern?: RegExp]>({
    kinds: ['string'],
    meet({ text }, [name, pattern], subject) {
      const named = namedFormat(name);
      if (!named && !pattern) return;
      const shapes: Format['shapes'] = (lengths) => {
        const everyday = named?.shapes?.(lengths) ?? [];
        return pattern ? [...everyday.map((shape): Shape => [shape, pattern].flat()), pattern] : everyday;
      };
      text.formats.push({ ...named, name, role: 'specific', accepts: acceptsOf(subject), shapes });
    },
  }),
};
