// Values to send for a property whose own value no input leads to.
import { commonFormats } from '../constraints/text';
import { elementsOf } from '../constraints/judge';
import type { PropertyModel } from '../model/property-model';
import { NO_EDITS } from '../overrides/edits';
import type { Settings } from '../plan/settings';
import { holdsObjects } from '../plan/shape';
import { strategiesOf } from '../search/candidates';
import { readsOf } from '../search/reads';
import { type Strategy, valuesOf } from '../search/strategy';
import { classOf } from '../support/values';
import { arrivalOf } from './arrival';
import type { ObjectDraft } from './draft';
import { withQuerySizes } from './query-parsers';
import { isTransformed } from './server';

const MOST_IF_REQUIRED = 300;
/** Leaving it out is a way out. */
const MOST_IF_OPTIONAL = 30;
/** Each is a whole graph, and a transform that refuses a dozen refuses their class. */
const MOST_OBJECTS = 12;
/** Another value seldom fares better where there is no transform, or where one refuses a whole collection. */
const FEW = 3;

/** A confirmation has to repeat what the other property became. */
export function repeatedValues({ frame, object, received }: ObjectDraft, property: PropertyModel): unknown[] {
  const planned = frame?.layout.byName.get(property.name);
  if (!frame || !planned?.isCheckedAtEnd) return [];
  return readsOf(frame, planned)
    .byChecks.filter(({ name }) => object[name] === object[property.name])
    .map(({ name }) => received[name]);
}

export function* otherValues(draft: ObjectDraft, property: PropertyModel, key: string): Iterable<unknown> {
  const { frame } = draft;
  const { run } = draft.payload;
  const planned = frame?.layout.byName.get(property.name);
  if (!frame || !planned) return;
  // A list of one object is cheap to make, and the likeliest to get through a transform that is choosy about each.
  const sized: Settings = holdsObjects(planned.item)
    ? { ...run.settings, collectionSizeRange: [1, 1] }
    : run.settings;
  const settings = draft.isQuery ? withQuerySizes(sized) : sized;
  function* drawn(strategies: readonly Strategy[], most = Infinity): Iterable<unknown> {
    const values = valuesOf(run, strategies)[Symbol.iterator]();
    for (let left = most; left > 0; left--) {
      const next = run.scoped({ frame, settings }, () => values.next());
      if (next.done) return;
      yield next.value;
    }
  }
  frame.current = planned;
  if (!isTransformed(property)) return yield* drawn(strategiesOf(run, frame, planned), FEW);
  if (planned.typing.guessed || planned.item.type === Object)
    yield* drawn(ofTransformedClass(draft, property, key));
  const { optional } = property.validation;
  if (optional && planned.collection) return yield* drawn(strategiesOf(run, frame, planned), FEW);
  const most = holdsObjects(planned.item) ? MOST_OBJECTS : optional ? MOST_IF_OPTIONAL : MOST_IF_REQUIRED;
  yield* drawn(strategiesOf(run, frame, planned), most);
  // A transform may decode any kind of text into the property's type, though hardly into a list of objects.
  if (!planned.collection || !holdsObjects(planned.item))
    yield* drawn(commonFormats().map(({ draw }) => ({ tries: 1, make: draw })));
  if (planned.collection?.type === Array) yield [];
}

/** Where nothing names the class, a transform that makes an instance of an empty object shows it. */
function ofTransformedClass(draft: ObjectDraft, property: PropertyModel, key: string): Strategy[] {
  const isList = draft.frame?.layout.byName.get(property.name)?.collection !== undefined;
  const arrived = arrivalOf(draft, property, key, isList ? [{}] : {});
  const type = classOf(elementsOf(arrived)?.[0] ?? arrived);
  if (!type || !draft.payload.run.plan(type).model.decorated || draft.frame?.count(type)) return [];
  return [
    { tries: 2, make: (run) => (isList ? [run.instance(type, NO_EDITS)] : run.instance(type, NO_EDITS)) },
  ];
}
