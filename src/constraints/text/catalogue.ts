// The string formats beyond the everyday ones, with their tables of locales. `index.ts` loads them.
import type { Validators } from '../validator';
import { validators as alphabets } from './validators/alphabets';
import { validators as codes } from './validators/codes';
import { validators as commerce } from './validators/commerce';
import { validators as dates } from './validators/dates';
import { validators as documents } from './validators/documents';
import { validators as encodings } from './validators/encodings';
import { validators as national } from './validators/national';
import { validators as notations } from './validators/notations';
import { validators as numbers } from './validators/numbers';
import { validators as password } from './validators/password';
import { validators as phones } from './validators/phones';
import { validators as traits } from './validators/traits';
import { validators as url } from './validators/url';
import { validators as formats } from './validators/formats';

export { COMMON_FORMATS } from './common';
export { namedFormat } from './named';

export const VALIDATORS: Validators = {
  ...alphabets,
  ...codes,
  ...commerce,
  ...dates,
  ...documents,
  ...encodings,
  ...formats,
  ...national,
  ...notations,
  ...numbers,
  ...password,
  ...phones,
  ...traits,
  ...url,
};
