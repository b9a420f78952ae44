/** Computes check characters from the letters and digits that come before them. */
export type Check = (body: string) => string | number;

/** Rewrites the last `count` letters and digits of a string as its check, and keeps its separators. */
export function endingIn(check: Check, count = 1): (text: string) => string {
  return (text) => {
    const body = text.replace(/[^\dA-Z]/gi, '').slice(0, -count);
    const ending = String(check(body.toUpperCase())).padStart(count, '0');
    const cased = /[a-z]/.test(text) && !/[A-Z]/.test(text) ? ending.toLowerCase() : ending;
    let at = -body.length;
    return text.replace(/[\dA-Z]/gi, (character) => cased[at++] ?? character);
  };
}

/** The sum of each digit times its weight. The weights repeat. */
export function weighted(body: string, weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < body.length; i++) sum += (body.charCodeAt(i) - 48) * weights[i % weights.length];
  return sum;
}

/** The same, with weights that count down to 2 at the last digit. */
export function descending(body: string): number {
  const weights = Array.from(body, (_, i) => body.length + 1 - i);
  return weighted(body, weights);
}

/** What must be added to a sum to reach a multiple of the modulus. */
export function complement(sum: number, modulus: number): number {
  return (modulus - (sum % modulus)) % modulus;
}

/** Writes A as 10, B as 11 and so on. */
export function lettersAsNumbers(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
}

export function luhn(body: string): number {
  let sum = 0;
  for (let i = 0; i < body.length; i++) {
    const product = Number(body[i]) * ((body.length - i) % 2 === 1 ? 2 : 1);
    sum += product > 9 ? product - 9 : product;
  }
  return complement(sum, 10);
}

/** EAN, and ISBN-13. */
export function gs1(body: string): number {
  return complement(weighted(body, body.length % 2 === 0 ? [1, 3] : [3, 1]), 10);
}

/** ISBN-10 and ISSN. */
export function modulo11(body: string): string {
  return '0123456789X'[complement(descending(body), 11)];
}

/** ISO 7064, MOD 11,10. */
export function iso7064(body: string): number {
  let product = 10;
  for (const digit of body) product = (((Number(digit) + product) % 10 || 10) * 2) % 11;
  return (11 - product) % 10;
}

const VERHOEFF_STEP = [1, 5, 7, 6, 2, 8, 3, 0, 9, 4];

/** Verhoeff's scheme multiplies in the symmetries of a pentagon: 0 to 4 turn it, 5 to 9 flip it. */
export function verhoeff(body: string): number {
  let product = 0;
  for (let place = 1; place <= body.length; place++) {
    let digit = Number(body[body.length - place]);
    for (let i = 0; i < place % 8; i++) digit = VERHOEFF_STEP[digit];
    const turn = (product < 5 ? product + digit : product - digit + 10) % 5;
    product = turn + (product < 5 === digit < 5 ? 0 : 5);
  }
  return product < 5 ? complement(product, 5) : product;
}

/** An IBAN's check digits are its third and fourth characters. */
export function withIbanCheck(text: string): string {
  const bare = text.replace(/[^\dA-Z]/gi, '').toUpperCase();
  const remainder = BigInt(lettersAsNumbers(`${bare.slice(4)}${bare.slice(0, 2)}00`)) % 97n;
  const check = String(98n - remainder).padStart(2, '0');
  let at = 0;
  return text.replace(/\d/g, (digit) => check[at++] ?? digit);
}
