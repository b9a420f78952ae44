import type { PropertyModel } from '../model/property-model';

/** Why a property that may be left out is better left out, in words; undefined where it should be filled. */
export function whyUnset({ storage }: PropertyModel): string | undefined {
  if (storage.column?.role === 'unset')
    return 'a made-up value would hide the row, point at no row, or be refused';
  return undefined;
}
