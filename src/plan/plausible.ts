// Loads the code for `values: 'plausible'` at its first use, so that other fixtures don't pay for it.
import { lazily } from '../support/once';

export const plausible = lazily(
  () => require('../constraints/plausible') as typeof import('../constraints/plausible'),
);
