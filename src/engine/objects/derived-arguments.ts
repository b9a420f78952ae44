// `derive` on a constructor's parameter. It is computed from a draft of the object, and the constructor runs again.
// That only works where all that it reads has its last value already. Otherwise it is assigned in the end, as any
// derived value is.
import { isDeepStrictEqual } from 'node:util';
import { conforms } from '../../model/conforms';
import { descend, isDerivationOf, NO_EDITS, type Override, winnerIn } from '../../overrides/edits';
import type { NamedParameter } from '../../plan/named-parameters';
import { keyOfName } from '../../random/key';
import { type Bag, isDate } from '../../support/values';
import type { Frame } from '../frame';
import { ABSENT, type Run } from '../run';
import { type Call, callWith } from './constructor-call';
import { editsInto } from './fill-property';
import { dependsOnOthers, valueAhead } from './made-ahead';

/** The call with the derived value in it, or the draft where there is none to be had yet. */
export function withDerivedArgument(run: Run, frame: Frame, draft: Call, parameter: NamedParameter): Call {
  const { name, type } = parameter;
  const edits = descend(frame.edits, name);
  const derivation = edits[winnerIn(edits)].action;
  if (derivation.kind !== 'derived' || winnerIn(edits) < edits.length - 1) return draft;
  frame.object = draft.object;
  frame.layout = frame.plan.layoutOfOther(draft.object, frame.madeAhead);
  const preview = new Preview(run, frame);
  let value: unknown;
  try {
    const result = derivation.compute(preview.ofOwner(derivation) as never);
    run.random.branch(frame.key, keyOfName(name));
    value = preview.isTooEarly ? undefined : run.force(result, NO_EDITS);
  } catch {
    // A true error comes again when the value is derived in the end.
    return draft;
  }
  if (preview.isTooEarly || !isPlainData(value) || (type && !conforms(value, type))) return draft;
  const call = callWith(frame, draft, new Map([[parameter, value]]));
  if (!('object' in call) || !preview.holdsFor(call.object)) return draft;
  frame.keepAhead(name, value);
  return call;
}

/** Anything else might hold on to the draft. */
function isPlainData(value: unknown): boolean {
  return Array.isArray(value) ? value.every(isPlainData) : Object(value) !== value || isDate(value);
}

/** Shows the objects under construction as they will be, and notes when it can't. */
class Preview {
  isTooEarly = false;
  /** What was read from the draft itself. */
  private readonly read = new Map<string, unknown>();

  constructor(
    private readonly run: Run,
    private readonly frame: Frame,
  ) {}

  /** The object whose builder has the `derive` call: the draft, or one of the objects that it is made for. */
  ofOwner(derivation: Override): object {
    let [at, view] = [this.frame, this.viewOf(this.frame)];
    while (!at.edits.some((edit) => isDerivationOf(edit, derivation))) {
      const { parent } = at;
      if (!parent) return this.tooEarly();
      [at, view] = [parent, this.viewOf(parent, { frame: at, view })];
    }
    return view;
  }

  /** A constructor may give each object an id of its own. */
  holdsFor(object: Bag): boolean {
    return [...this.read].every(([name, value]) => isDeepStrictEqual(object[name], value));
  }

  private viewOf(at: Frame, child?: { frame: Frame; view: object }): object {
    const get = (_: object, key: string | symbol, view: object): unknown => {
      if (typeof key === 'symbol') return Reflect.get(at.plan.model.prototype, key, view);
      // An object further up may still be waiting for its own arguments.
      if (!child || at.current?.name !== key)
        return at.object && !at.isFilled ? this.valueOf(at, key, view) : this.tooEarly();
      const holdsItself = descend(at.edits, key).some((edit) => child.frame.edits.includes(edit));
      return holdsItself && at.current.shape.kind !== 'promise' ? child.view : this.tooEarly();
    };
    const refuse = (): never => this.tooEarly();
    const target = Object.create(at.plan.model.prototype) as object;
    return new Proxy(target, {
      get,
      has: refuse,
      ownKeys: refuse,
      set: refuse,
      getOwnPropertyDescriptor: refuse,
    });
  }

  private valueOf(at: Frame, name: string, view: object): unknown {
    const { run } = this;
    const { layout, object, madeAhead, current } = at;
    const property = layout.byName.get(name);
    const edits = property ? editsInto(run, at, property) : descend(at.edits, name);
    const isAhead = madeAhead?.has(name) === true;
    if (!isAhead && edits.some(({ action }) => action.kind === 'derived')) return this.tooEarly();
    if (!property?.isWritable) {
      if (edits.length === 0 || (isAhead && !at.refusals?.has(name))) return this.fromObject(at, name, view);
      return isAhead && madeAhead.get(name) !== ABSENT ? madeAhead.get(name) : this.tooEarly();
    }
    const mayChange =
      dependsOnOthers(property) ||
      layout.checkedAtEnd.includes(property) ||
      layout.datePairs.flat().some((each) => each.property === property);
    if (mayChange && winnerIn(edits) < 0) return this.tooEarly();
    if (current && layout.properties.indexOf(property) < layout.properties.indexOf(current))
      return object[name];
    if (!isAhead) {
      // The type overrides in force are the draft's, and a reference to the draft would outlast it.
      if ((at !== this.frame && run.typeEdits.length > 0) || run.settings.circularReferences)
        return this.tooEarly();
      if (dependsOnOthers(property)) return this.tooEarly();
      at.keepAhead(name, valueAhead(run, at, property, edits));
    }
    const value = at.madeAhead?.get(name);
    if (value !== ABSENT) return value;
    return property.blank && object[name] === undefined ? this.tooEarly() : this.fromObject(at, name, view);
  }

  private fromObject(at: Frame, name: string, view: object): unknown {
    const { object } = at;
    if (at === this.frame && Object.hasOwn(object, name)) this.read.set(name, object[name]);
    try {
      return Reflect.get(object, name, view);
    } catch {
      // A getter finds its `#private` fields only on the object itself.
      if (at === this.frame) this.read.set(name, object[name]);
      return object[name];
    }
  }

  private tooEarly(): never {
    this.isTooEarly = true;
    throw new Error('This value is not known yet.');
  }
}
