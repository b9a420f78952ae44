import type { Bag } from '../support/values';
import type { Check } from './check';

/** A rule that ties its property to another, so closely that either value follows from the other. */
export interface LinkingCheck extends Check {
  /** The values of one of the properties, its own or another, that would meet it. */
  valuesFor(object: Bag, name: string): unknown[];
}

export const isLinking = (check: Check): check is LinkingCheck => 'valuesFor' in check;
