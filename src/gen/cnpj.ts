// The check digits of a Brazilian company number, for `gen.cnpj` and for the validators of tax ids.

/** The two digits that follow the first twelve. */
export function cnpjCheck(body: string): string {
  const first = checkDigit(body);
  return `${first}${checkDigit(body + first)}`;
}

/** Modulo 11, with weights that run from 2 to 9 and round again, from the right. */
function checkDigit(digits: string): number {
  let sum = 0;
  for (let place = 0; place < digits.length; place++) {
    sum += Number(digits[digits.length - 1 - place]) * (2 + (place % 8));
  }
  return sum % 11 < 2 ? 0 : 11 - (sum % 11);
}
