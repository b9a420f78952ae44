import { type Class, enumValues } from '../support/values';
import { show } from '../support/words';
import { exactly, type Validators, type Variant, validator } from './validator';

const eachOf = (values: readonly unknown[]): Variant[] =>
  values.map((value) => exactly(`is ${show(value)}`, value));

export const MISSING = exactly('is missing', undefined);

/** The validators that apply to any kind of value, and the type checks. */
export const COMMON_VALIDATORS: Validators = {
  isDefined: { breaks: () => [MISSING] },
  isNotEmpty: {
    meet: (domain) => {
      domain.excluded.push('');
      domain.text.length(1);
    },
    breaks: () => [exactly('is empty', '')],
  },
  isEmpty: { meet: (domain) => domain.onlyValues([undefined, null, '']) },
  equals: validator<[unknown]>({ meet: (domain, [value]) => domain.onlyValues([value]) }),
  notEquals: validator<[unknown]>({
    meet: (domain, [value]) => domain.excluded.push(value),
    breaks: (values) => eachOf(values),
  }),
  isIn: validator<[unknown]>({
    meet: (domain, [values]) => domain.onlyValues(Array.isArray(values) ? values : []),
    edges: ([values]) => eachOf(Array.isArray(values) ? values : []),
  }),
  isNotIn: validator<[unknown]>({
    meet: (domain, [values]) => {
      for (const value of Array.isArray(values) ? values : []) domain.excluded.push(value);
    },
    breaks: ([values]) => eachOf(Array.isArray(values) ? values.slice(0, 1) : []),
  }),
  isEnum: validator<[object]>({
    meet: (domain, [entity]) => domain.onlyValues(enumValues(entity)),
    edges: ([entity]) => eachOf(enumValues(entity)),
  }),

  /** For another library's rule that values of several types may pass, as with a cast. Its `test` picks among them. */
  isConvertible: {},
  hasMimeType: validator<[readonly string[]]>({
    meet: (domain, [types]) => (domain.mimeTypes = types),
    breaks: () => [
      { label: 'has another MIME type', narrow: (domain) => (domain.mimeTypes = ['application/x-other']) },
    ],
  }),
  isString: { kinds: ['string'] },
  isBoolean: { kinds: ['boolean'], edges: () => eachOf([false, true]) },
  isObject: { kinds: ['object'] },
  isNotEmptyObject: {
    kinds: ['object'],
    meet: (domain) => (domain.needsKeys = true),
    breaks: () => [exactly('has no keys', {})],
  },
  isInstance: validator<[Class]>({ meet: (domain, [type]) => domain.instanceOf.push(type) }),
};
