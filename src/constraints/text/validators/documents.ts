import type { Draw } from '../../../gen/scope';
import { LOWER, characters } from '../characters';
import { checked, formats, listed, runsOf, shaped } from '../format';
import { anyOf, whole } from '../regex';
import { type Shape, nearestLength } from '../text-domain';
import { BASE64, BASE64_URL } from './encodings';

export const MIME_TYPES = (
  'application/json application/pdf application/xml application/zip application/octet-stream text/plain ' +
  'text/html text/csv image/png image/jpeg image/gif image/webp image/svg+xml audio/mpeg video/mp4 font/woff2'
).split(' ');

/** What `{"":""}` takes. */
const JSON_FRAME = 7;
export const USUAL_JSON = 25;

export function json(length: number): Draw<string> {
  const key = Math.min(6, Math.floor((length - JSON_FRAME) / 2));
  return (scope) =>
    `{"${characters(scope, LOWER, key)}":"${characters(scope, LOWER, length - JSON_FRAME - key)}"}`;
}

/** A regex can't nest without end; two levels are enough for what a pattern or a substring asks. */
function jsonShapes(): Shape[] {
  const containers = (string: string, value: string, gap: string): string => {
    const pair = `${string}:${gap}(?:${value})`;
    const object = String.raw`\{${gap}(?:${pair}(?:,${gap}${pair})*${gap})?\}`;
    return String.raw`${object}|\[(?:(?:${value})(?:,${gap}(?:${value}))*)?\]`;
  };
  const string = String.raw`"(?:[^"\\\0-\x1f]|\\["\\nt])*"`;
  const scalar = String.raw`${string}|-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false|null`;
  const flat = containers(string, scalar, ' ?');
  return [
    containers('"[a-z]+"', String.raw`"[a-z]+"|[1-9]\d*`, ''),
    flat,
    containers(string, `${scalar}|${flat}`, ' ?'),
  ].map((source) => whole(source));
}

const encode = (text: string): string => Buffer.from(text).toString('base64url');
const JWT_HEADER = encode('{"alg":"HS256","typ":"JWT"}');
const SIGNATURE = 43;
/** What `{"sub":""}` takes. */
const CLAIM_FRAME = 10;
const SHORTEST_CLAIMS = 16;
export const USUAL_JWT = 121;

/** Decodes to a header and a subject. The signature is random. */
export function jwt(length: number): Draw<string> {
  const left = length - JWT_HEADER.length - 2;
  const claims = Math.max(SHORTEST_CLAIMS, 4 * Math.floor((left - SIGNATURE) / 4));
  return (scope) => {
    const subject = characters(scope, LOWER, (claims / 4) * 3 - CLAIM_FRAME);
    return `${JWT_HEADER}.${encode(`{"sub":"${subject}"}`)}.${characters(scope, BASE64_URL, left - claims)}`;
  };
}

const DATA_STARTS = [
  { start: 'data:text/plain;base64,', data: runsOf(BASE64, 24, 4) },
  { start: 'data:text/plain,', data: runsOf(LOWER, 24) },
];
const MEDIA = 'application|audio|font|image|message|model|multipart|text|video';

export const validators = formats({
  isJson: {
    describe: () => ({
      candidates: (room) => {
        const length = nearestLength(USUAL_JSON, room);
        return length >= JSON_FRAME + 2 ? [checked(json(length))] : [];
      },
      shapes: jsonShapes,
    }),
  },
  isJwt: {
    describe: () => ({
      candidates: (room) => {
        const length = nearestLength(USUAL_JWT, room);
        return length > JWT_HEADER.length + SHORTEST_CLAIMS + 2 ? [checked(jwt(length))] : [];
      },
      shapes: () => [
        /^eyJ[\w-]+\.eyJ[\w-]+\.[\w-]+$/,
        /^[\w-]+\.[\w-]+\.[\w-]+$/,
        /^[\w-]*\.[\w-]*\.[\w-]*$/,
      ],
    }),
  },
  isDataURI: {
    describe: () => ({
      *candidates(room) {
        for (const { start, data } of DATA_STARTS) {
          const [minLength, maxLength] = [room.minLength - start.length, room.maxLength - start.length];
          for (const { draw } of data({ ...room, minLength, maxLength })) {
            yield checked((scope) => start + draw(scope));
          }
        }
      },
      shapes: () => [
        whole(`data:${anyOf(MIME_TYPES)};base64,(?:[A-Za-z0-9+/]{4})+`),
        /^data:(?:[a-z]+\/[a-z\d+.-]+)?(?:;[a-z-]+=[A-Za-z\d-]+)*(?:;base64)?,[\w!$&'()*+,;=.~:@/?% -]*$/,
      ],
    }),
  },
  isMimeType: {
    describe: () => ({
      candidates: listed(() => MIME_TYPES),
      shapes: () => [
        whole(`(?:${MEDIA})/[a-z]{1,100}`),
        whole(String.raw`(?:${MEDIA})/[\w.+-]{1,100}`, 'i'),
        /^(?:text|multipart)\/[a-z\d.+-]{1,100}; ?charset=[a-z\d.+-]{1,70}$/i,
      ],
    }),
  },
  isMagnetURI: shaped(
    /^magnet:\?xt=urn:btih:[\da-f]{40}$/,
    /^magnet:\?xt=urn:(?:btih|sha1|md5|ed2k):[\da-zA-Z]{32}(?:[\da-zA-Z]{8})?(?:&[a-z]{2}=[\w.%:/+-]*)*$/,
    /^magnet:\?xt=urn:(?:btih|sha1|md5|ed2k):[\da-zA-Z]{32}(?:[\da-zA-Z]{8})?&[^]*$/,
  ),
});
