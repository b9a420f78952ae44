import { expect } from 'chai';
import * as v from 'valibot';
import { TYPES } from '../../src/readers/valibot';
import { VALIDATIONS } from '../../src/readers/valibot/actions';
import { acceptsEach, fixtureOf, payloadsOf } from './support';

/** The `type` of each schema, or of each validation, that the installed version exports. */
function exported(kind: string) {
  return Object.values<any>(v).flatMap((make) => {
    const type = new RegExp(`kind: "${kind}",\\s+type: "(\\w+)"`).exec(
      typeof make === 'function' ? String(make) : '',
    )?.[1];
    return type ? [{ type, make }] : [];
  });
}

const USERS_OWN = ['check', 'check_items', 'every_item', 'some_item', 'partial_check', 'raw_check'];
const text = (...actions: any[]) => (v.pipe as any)(v.string(), ...actions);

describe('valibot', () => {
  it('has a reader for each schema of the installed version', () => {
    expect(exported('schema').length).to.be.above(40);
    expect(exported('schema').filter(({ type }) => !TYPES[type])).to.eql([]);
  });

  it('knows each validation of the installed version, or meets its regex', () => {
    const unlisted = exported('validation').filter(
      ({ type }) => !VALIDATIONS[type] && !USERS_OWN.includes(type),
    );
    const given = { regex: [/^a$/], hash: [['md5']] };
    expect(unlisted.length).to.be.above(15);
    for (const { type, make } of unlisted) {
      const action = make(...(given[type] ?? []));
      expect(action.requirement, type).to.be.instanceOf(RegExp);
      payloadsOf(text(action), {}, 2);
    }
  });

  const formats =
    'email rfcEmail uuid domain ip ipv4 ipv6 base64 isoDate isoTimestamp isoTimeSecond emoji url jwsCompact creditCard imei isbn trimmed nonTrimmed empty';
  const Tree: v.GenericSchema = v.object({ all: v.array(v.lazy(() => Tree)) });
  acceptsEach({
    formats: v.object(
      Object.fromEntries(formats.split(' ').map((name) => [name, text(Reflect.get(v, name)())])),
    ),
    counts: v.tuple([
      text(v.minBytes(50), v.maxGraphemes(51)),
      text(v.words('en', 3)),
      text(v.notLength(36), v.excludes('-')),
      v.pipe(v.record(v.string(), v.number()), v.entries(5)),
      v.pipe(v.array(v.number()), v.includes(7), v.length(4)),
    ]),
    values: v.tuple([
      v.pipe(v.number(), v.integer(), v.gtValue(1), v.ltValue(4), v.notValue(2)),
      text(v.values(['a', 'b'])),
      text(v.isoDate(), v.minValue('2031-01-01')),
    ]),
    conversions: v.tuple([
      v.pipe(v.union([v.string(), v.number()]), v.toNumber(), v.integer(), v.minValue(1), v.maxValue(3)),
      text(v.toDate(), v.maxValue(new Date('2000-01-01'))),
      text(v.parseJson(), v.object({ id: text(v.uuid()) })),
      text(v.parseBoolean()),
      text(v.toBigint()),
      text(
        v.transform((all: string) => all.split(',')),
        v.array(v.picklist(['a', 'b'])),
        v.minLength(2),
      ),
    ]),
    'variants and intersections': v.intersect([
      v.variant('kind', [
        v.object({ kind: v.literal('a') }),
        v.object({ kind: v.literal('b'), n: v.nullish(v.number(), 1) }),
      ]),
      v.looseObject({ id: v.fallback(text(v.ulid()), ''), key: v.undefinedable(v.string()) }),
    ]),
    'checks of the user': v.pipe(
      v.object({
        a: v.number(),
        b: v.number(),
        all: v.pipe(
          v.array(v.number()),
          v.everyItem((n) => n > 0),
        ),
      }),
      v.forward(
        v.partialCheck([['a'], ['b']], ({ a, b }) => a + 1 === b),
        ['b'],
      ),
    ),
    recursion: Tree,
    'a custom schema': v.custom((value) => typeof value === 'string' && /^\d+px$/.test(value)),
  });

  it('gives the output', () => {
    const schema = v.object({ at: text(v.isoTimestamp(), v.toDate()), blob: v.blob() });
    expect(fixtureOf().create(schema).at).to.be.instanceOf(Date);
  });
});
