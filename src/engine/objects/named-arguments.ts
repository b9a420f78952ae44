// What is asked of a property goes to the constructor's parameter of that name, so that the constructor can compute
// from it, check it or freeze it.
import { isDeepStrictEqual } from 'node:util';
import { within } from '../../errors';
import { isDrawable } from '../../gen/gen';
import { conforms } from '../../model/conforms';
import { descend, keysOf, winnerIn } from '../../overrides/edits';
import { type NamedParameter, namedParametersOf } from '../../plan/named-parameters';
import { shapeOfType } from '../../plan/solve-shape';
import { keyOfName } from '../../random/key';
import { hasFillSource } from '../../readers/fill';
import type { Bag } from '../../support/values';
import { propertyOf } from '../choices/fit';
import type { Frame } from '../frame';
import { ABSENT, type Run } from '../run';
import { asksNothing, demandAt, sourceOf } from '../sources/demand';
import { keepGiven, type Makers } from './arguments';
import { type Call, findCall, type Outcome, type Values } from './constructor-call';
import { withDerivedArgument } from './derived-arguments';
import { editsInto } from './fill-property';
import { valueAhead } from './made-ahead';

/** Undefined where nothing is asked of any parameter, or the constructor takes none of it. */
export function constructAsAsked(run: Run, frame: Frame, given: Makers | undefined): Bag | undefined {
  const { plan, edits } = frame;
  const mayBeAsked = !asksNothing(run, edits) || (plan.takesArguments && hasFillSource(plan.type));
  const named = mayBeAsked ? namedParametersOf(plan) : undefined;
  return named?.length ? constructWith(run, frame, given, named) : undefined;
}

function constructWith(
  run: Run,
  frame: Frame,
  given: Makers | undefined,
  named: readonly NamedParameter[],
): Bag | undefined {
  const { edits } = frame;
  const open = named.filter(({ index }) => !given?.has(index));
  const asked = askedValues(run, frame, open);
  const derived = open.filter(({ name }) => {
    const own = descend(edits, name);
    return own[winnerIn(own)]?.action.kind === 'derived';
  });
  if (asked.size + derived.length === 0) return undefined;

  let call = bestCall(run, frame, given, open, asked, derived.length > 0);
  if (!call) return undefined;
  for (const [{ name }, value] of call.values) {
    const isPlaceholder = derived.some((each) => each.name === name);
    if (!isPlaceholder && !frame.madeAhead?.has(name)) frame.keepAhead(name, value);
  }
  const turnOf = ({ name }: NamedParameter): number => edits.findLastIndex(({ key }) => key === name);
  for (const parameter of derived.sort((a, b) => turnOf(a) - turnOf(b)))
    call = withDerivedArgument(run, frame, call, parameter);
  if (given) keepGiven(frame, call.object, call.args, given);
  return call.object;
}

/** Each is drawn once, and kept for its property's turn, whatever the constructor makes of it. */
function askedValues(run: Run, frame: Frame, parameters: readonly NamedParameter[]): Values {
  const values = new Map<NamedParameter, unknown>();
  for (const parameter of parameters) {
    // An object that is given as a whole is not taken apart.
    if (
      parameter.isField &&
      [...values.keys()].some((each) => each.index === parameter.index && !each.isField)
    )
      continue;
    const asked = askedValue(run, frame, parameter);
    if (!asked) continue;
    frame.keepAhead(parameter.name, asked.value);
    if (suits(run, frame, parameter, asked.value)) values.set(parameter, asked.value);
    else frame.noteRefusal(parameter.name, undefined);
  }
  return values;
}

function askedValue(run: Run, frame: Frame, parameter: NamedParameter): { value: unknown } | undefined {
  const { name } = parameter;
  const property = propertyOf(run, frame.plan.type, name);
  if (!property) return askedByPath(run, frame, parameter);
  const edits = editsInto(run, frame, property);
  const demand = demandAt(run, property.shape, edits, property, frame);
  // An argument that is made from its type gets what is registered for that.
  const isAsked = edits.length > 0 || (demand !== undefined && demand.source !== 'registration');
  if (!isAsked || demand?.override.kind === 'derived') return undefined;
  // These are made to agree with their object, which doesn't exist yet.
  const needsObject = property.model.storage.relation ?? property.model.conversion.typeFor;
  const isLiteral = demand?.source === 'path' && !isDrawable(sourceOf(demand)) && demand.inner.length === 0;
  return needsObject && !isLiteral ? undefined : { value: valueAhead(run, frame, property, edits) };
}

/** For a name that is a getter's, a private field's, or one that no reader knows. */
function askedByPath(
  run: Run,
  frame: Frame,
  { name, type, index, isField }: NamedParameter,
): { value: unknown } | undefined {
  const edits = descend(frame.edits, name);
  const action = edits[winnerIn(edits)]?.action;
  const own = type && frame.plan.parameters[index];
  const shape = (own && isField ? propertyOf(run, own.shape.type, name) : own)?.shape;
  if (action ? action.kind === 'derived' : !shape || keysOf(edits).length === 0) return undefined;
  run.random.branch(frame.key, keyOfName(name));
  try {
    return { value: run.produce(shape ?? shapeOfType(Object), edits) };
  } catch (error) {
    throw within(`.${name}`, error);
  }
}

/** A parameter may have the name of a property and another type, as a string that is parsed into a date has. */
function suits(run: Run, { plan }: Frame, { name, type }: NamedParameter, value: unknown): boolean {
  if (!type || value === ABSENT || conforms(value, type)) return true;
  const declared = propertyOf(run, plan.type, name)?.model.descriptionBy('declaration')?.type;
  return declared !== undefined && !conforms(value, declared);
}

/** With all the values; else with all but one, since a test usually has one that is wrong on purpose. */
function bestCall(
  run: Run,
  frame: Frame,
  given: Makers | undefined,
  open: readonly NamedParameter[],
  asked: Values,
  needsDraft: boolean,
): Call | undefined {
  const callWithout = (dropped: readonly NamedParameter[]): Outcome => {
    const values = new Map([...asked].filter(([parameter]) => !dropped.includes(parameter)));
    const isOfWhole = ({ index }: NamedParameter): boolean =>
      [...values.keys()].some((each) => each.index === index && !each.isField);
    const others = open.filter((each) => !values.has(each) && !isOfWhole(each));
    const outcome = findCall(run, frame, given, values, others);
    return 'object' in outcome && !holdsGuessed(outcome) ? { cause: undefined } : outcome;
  };
  const first = callWithout([]);
  if ('object' in first) return first;
  const all = [...asked.keys()];
  const choices = all.length > 1 ? [...all.map((each) => [each]), all] : [all];
  for (const dropped of choices) {
    const outcome = dropped === all && !needsDraft ? first : callWithout(dropped);
    if (!('object' in outcome) && dropped !== all) continue;
    for (const { name } of dropped) frame.noteRefusal(name, first.cause);
    return 'object' in outcome ? outcome : undefined;
  }
  return undefined;
}

/** Where only the JavaScript tells a parameter's name, the object has to show that it stands for the property. */
function holdsGuessed({ object, values }: Call): boolean {
  return [...values].every(
    ([{ name, type }, value]) =>
      type !== undefined || value === ABSENT || isDeepStrictEqual(valueIn(object, name), value),
  );
}

function valueIn(object: Bag, name: string): unknown {
  try {
    return object[name];
  } catch {
    return undefined;
  }
}
