import { ArrayNotEmpty, IsMobilePhone, IsMultibyte } from 'class-validator';

/** No mobile number of any locale has a character outside ASCII. */
export class Contradiction {
  @ArrayNotEmpty()
  @IsMobilePhone(undefined, undefined, { each: true })
  @IsMultibyte({ each: true })
  phones: string[];
}
