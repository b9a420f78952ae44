import { show } from '../support/words';
import type { ItemsDomain } from './domain';
import { type Subject, type Validators, type Variant, validator } from './validator';

function ofSize(size: number): Variant[] {
  if (size < 0) return [];
  const label = size === 0 ? 'is empty' : `has ${size} ${size === 1 ? 'element' : 'elements'}`;
  return [{ label, narrow: ({ items }) => items.size(size, size) }];
}

export const ARRAY_VALIDATORS: Validators = {
  isArray: { kinds: ['array'], edges: () => ofSize(0) },
  arrayNotEmpty: {
    kinds: ['array'],
    meet: ({ items }) => items.size(1),
    breaks: () => ofSize(0),
    edges: () => ofSize(1),
  },
  arrayMinSize: validator<[number]>({
    kinds: ['array'],
    meet: ({ items }, [min]) => items.size(min),
    breaks: ([min]) => ofSize(min - 1),
    edges: ([min]) => ofSize(min),
  }),
  arrayMaxSize: validator<[number]>({
    kinds: ['array'],
    meet: ({ items }, [max]) => items.size(0, max),
    breaks: ([max]) => ofSize(max + 1),
    edges: ([max]) => ofSize(max),
  }),
  arrayUnique: {
    kinds: ['array'],
    meet: ({ items }, _, subject) => {
      items.unique = true;
      items.identifier = identifierOf(subject) ?? items.identifier;
    },
  },
  arrayContains: validator<[unknown[]]>({
    kinds: ['array'],
    meet: ({ items }, [values]) => items.required.push(...values),
    breaks: ([values]) =>
      values.slice(0, 1).map((value) => ({
        label: `lacks ${show(value)}`,
        narrow: ({ items }) => {
          items.forbidden.push(value);
          items.required.push(...values.filter((other) => other !== value));
        },
      })),
  }),
  arrayNotContains: validator<[unknown[]]>({
    kinds: ['array'],
    meet: ({ items }, [values]) => items.forbidden.push(...values),
    breaks: ([values]) =>
      values.slice(0, 1).map((value) => ({
        label: `holds ${show(value)}`,
        narrow: ({ items }) => items.required.push(value),
      })),
  }),
};

/** The verdict of `@ArrayUnique` on an array. Its own takes quadratic time: 20 seconds for 100,000 strings. */
export function isUnique(array: readonly unknown[], subject: Subject): boolean {
  const identifier = identifierOf(subject);
  let identities: readonly unknown[];
  try {
    identities = identifier ? array.map(identifier) : array;
  } catch {
    return false;
  }
  // class-validator goes by `indexOf`, which finds neither NaN nor a hole.
  const findable = identities.filter((each) => !Number.isNaN(each));
  return new Set(findable).size === array.length;
}

/** `@ArrayUnique((x) => x.id)` keeps its function in a closure, but hands it to the array's `map`. */
function identifierOf({ accepts }: Subject): ItemsDomain['identifier'] {
  let identifier: ItemsDomain['identifier'];
  accepts(Object.assign([], { map: (given: typeof identifier) => ((identifier = given), []) }));
  return identifier;
}
