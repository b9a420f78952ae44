import { emailAddress } from '../../../gen/email';
import { addressShapes, type EmailOptions, sizedAddresses } from '../addresses';
import { type Description, formats } from '../format';
import { fits } from '../text-domain';

const USUAL_LENGTH = 24;

export function emailFormat(options: EmailOptions = {}): Description {
  const isNarrowed = Boolean(
    options.require_display_name ||
    options.blacklisted_chars ||
    options.host_whitelist?.length ||
    options.host_blacklist?.length,
  );
  return {
    *candidates(room) {
      if (!isNarrowed && fits(USUAL_LENGTH, room)) {
        yield { draw: (scope) => emailAddress(scope.random), exact: true };
      }
      for (const draw of sizedAddresses(options, room)) yield { draw, exact: !isNarrowed };
    },
    shapes: (lengths) => addressShapes(options, lengths?.minLength ?? 0),
  };
}

export const validators = formats({
  isEmail: { describe: ([options]: [EmailOptions?]) => emailFormat(options ?? {}) },
});
