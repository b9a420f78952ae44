import { keyOfName } from '../random/key';

/** 64 bits, which no accident will match. Node's own hashes take longer to load than this takes to run. */
export function hashOf(text: string): string {
  const { hi, lo } = keyOfName(text);
  return `${(hi >>> 0).toString(36)}-${(lo >>> 0).toString(36)}`;
}
