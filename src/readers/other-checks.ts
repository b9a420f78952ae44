// Makes the checks of a library other than class-validator.
import type { Check } from '../model/check';

/** Gives the function that completes a library's checks. One that names no entry to be solved as is left to a search. */
export function checkMakerFor(
  library: string,
): (draft: Pick<Check, 'name' | 'test'> & Partial<Check>) => Check {
  return (draft) => {
    const origin = draft.solvedAs === undefined ? 'custom' : 'library';
    const title = `${library}'s rule "${draft.name}"`;
    return { library, title, args: [], each: false, origin, message: () => '', ...draft };
  };
}
