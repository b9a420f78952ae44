import type { Draw } from '../../../gen/scope';
import { UUID_VERSIONS } from '../../../gen/uuid-versions';
import { type Description, formats, having } from '../format';
import { whole } from '../regex';
import { fits } from '../text-domain';

type Version = string | number;

const NIL = '00000000-0000-0000-0000-000000000000';
const MAX = 'ffffffff-ffff-ffff-ffff-ffffffffffff';
const VERSION_AT = 14;

/** The uuid package makes neither version 2 nor version 8. */
const relabel = (text: string, version: number): string =>
  text.slice(0, VERSION_AT) + version + text.slice(VERSION_AT + 1);

/** In order of preference. */
const VERSIONS = new Map<string, Draw<string>>([
  ['4', UUID_VERSIONS[4]],
  ['7', UUID_VERSIONS[7]],
  ['1', UUID_VERSIONS[1]],
  ['6', UUID_VERSIONS[6]],
  ['5', UUID_VERSIONS[5]],
  ['3', UUID_VERSIONS[3]],
  ['8', (scope) => relabel(UUID_VERSIONS[4](scope), 8)],
  ['2', (scope) => relabel(UUID_VERSIONS[1](scope), 2)],
  ['nil', () => NIL],
  ['max', () => MAX],
]);
const ON_THE_CLOCK = ['1', '2', '6', '7'];

function versionsOf(given: Version | readonly Version[] | undefined): string[] {
  const names = [given ?? 'all'].flat().map(String);
  const isAny = names.includes('all') || names.includes('loose');
  return [...VERSIONS.keys()].filter((version) => isAny || names.includes(version));
}

function sourceOf(version: string): string {
  if (version === 'nil' || version === 'max') return version === 'nil' ? NIL : MAX;
  return `[0-9a-f]{8}-[0-9a-f]{4}-${version}[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}`;
}

export function uuidFormat(given?: Version | readonly Version[]): Description {
  const versions = versionsOf(given);
  return {
    candidates: (room) => {
      const draw = VERSIONS.get(versions[0]);
      if (!draw || !fits(NIL.length, room)) return [];
      return [{ draw, exact: versions[0] === '4', followsClock: ON_THE_CLOCK.includes(versions[0]) }];
    },
    shapes: () => {
      const sources = new Set([versions.slice(0, 1), versions].map((some) => some.map(sourceOf).join('|')));
      sources.delete('');
      const shapes = [...sources].flatMap((source) => [whole(source), whole(source, 'i')]);
      const isLoose = [given].flat().includes('loose');
      return isLoose ? [...shapes, /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i] : shapes;
    },
  };
}

export const validators = formats({
  isUuid: {
    describe: ([version]: [Version?]) => uuidFormat(version),
    breaks: ([version]: [Version?]) => {
      const other = ['4', '1', '8'].find((each) => !versionsOf(version).includes(each));
      return other ? [having(`is a version ${other} UUID`, uuidFormat(other))] : [];
    },
  },
});
