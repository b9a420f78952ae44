// What class-transformer does with a payload on the server: which keys it takes, and what they become.
import type { Run } from '../engine/run';
import type { ClassModel } from '../model/class-model';
import type { Visibility } from '../model/conversion';
import type { PropertyModel } from '../model/property-model';
import { isUserClass } from '../plan/solve-item';
import { classOfNode, present } from '../plan/unwrap';
import { copiesOf, knownCopies } from '../readers/class-transformer/copies';
import { type Bag, type Class, isObject, isPlainObject, lineageOf } from '../support/values';
import { isDeletedKey } from './deleted-keys';

/** The options that the server gives `plainToInstance`. */
export interface TransformOptions {
  readonly strategy?: string;
  readonly excludeExtraneousValues?: boolean;
  readonly excludePrefixes?: readonly string[];
  readonly exposeDefaultValues?: boolean;
  readonly exposeUnsetFields?: boolean;
  readonly ignoreDecorators?: boolean;
  readonly enableImplicitConversion?: boolean;
  readonly groups?: readonly string[];
  readonly version?: number;
}

// The members of class-transformer's TransformationType.
const PLAIN_TO_CLASS = 0;
const CLASS_TO_PLAIN = 1;

const NO_OPTIONS: TransformOptions = {};

export function optionsOf(run: Run): TransformOptions {
  return run.settings.transformOptions ?? NO_OPTIONS;
}

function isVisible({ groups = [], since, until }: Visibility, options: TransformOptions): boolean {
  const { version } = options;
  if (version !== undefined && ((since && version < since) || (until && version >= until))) return false;
  return groups.length === 0 || groups.some((group) => options.groups?.includes(group));
}

/** The key under which a client sends a property; undefined where class-transformer would drop it. */
export function keyOf(
  model: ClassModel,
  property: PropertyModel,
  options: TransformOptions,
): string | undefined {
  const { exposed, excluded } = property.conversion;
  const key = (!options.ignoreDecorators && exposed?.name) || property.name;
  if (property.access === 'getter' || isDeletedKey(key)) return undefined;
  if (options.excludePrefixes?.some((prefix) => key.startsWith(prefix))) return undefined;
  const takesAnyKey =
    !options.excludeExtraneousValues && (model.strategy ?? options.strategy) !== 'excludeAll';
  if (options.ignoreDecorators)
    return takesAnyKey || (options.excludeExtraneousValues && (exposed?.inbound || excluded))
      ? key
      : undefined;
  if (!takesAnyKey && !exposed?.inbound) return undefined;
  // Exclusions, groups and versions are looked up by the key, so they miss a property that has another name.
  const isDropped = key === property.name && (excluded || (exposed && !isVisible(exposed, options)));
  return isDropped ? undefined : key;
}

/** The class that a property's input is converted to before its transforms run. */
export function targetOf(property: PropertyModel, options: TransformOptions): Class | undefined {
  return (
    property.conversion.convertsTo ??
    (options.enableImplicitConversion ? emittedClassOf(property) : undefined)
  );
}

export function emittedClassOf(property: PropertyModel): Class | undefined {
  const emitted = property.descriptionBy('reflection')?.type;
  return emitted && emitted.kind !== 'union' ? classOfNode(present(emitted)) : undefined;
}

export function isTransformed({ conversion }: PropertyModel): boolean {
  return conversion.transforms.length > 0 && conversion.transforms.some(({ inbound }) => inbound);
}

/** JSON data, copied: `plainToInstance` deletes discriminators from what it is given. */
function copyOf(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(copyOf);
  if (!isPlainObject(json)) return json;
  const copy = { ...json };
  for (const key of Object.keys(copy)) if (isObject(copy[key])) copy[key] = copyOf(copy[key]);
  return copy;
}

/** What class-transformer is given for a body: its JSON, after the class's transport if it has one. */
export function delivered<T>(run: Run, type: Class, json: T): T {
  if (!isPlainObject(json) || !isUserClass(type)) return json;
  return (run.plan(type).model.transport?.revive(json, (each) => run.plan(each).model) ?? json) as T;
}

/**
 * What the server makes of a payload.
 * @param isBody False for a query string, and for a part of a body, which go through no transport.
 */
export function receive(run: Run, type: Class, json: unknown, isBody = true): Bag {
  const copy = copyOf(json);
  const [own, ...others] = knownCopies();
  const [library = own] = others.length > 0 ? copiesOf(lineageOf(type)) : [];
  return library.plainToInstance(type, isBody ? delivered(run, type, copy) : copy, optionsOf(run)) as Bag;
}

/**
 * What the server makes of one property. The real call would run the other properties' transforms too, and
 * any of them may throw while their own inputs are still being chosen.
 * @param json The whole payload, which a transform may read.
 */
export function receiveOne(run: Run, property: PropertyModel, input: unknown, json: Bag): unknown {
  const options = optionsOf(run);
  const type = targetOf(property, options);
  const converted = type && input != null ? receive(run, type, input, false) : copyOf(input);
  return transform(property, converted, json, PLAIN_TO_CLASS, options);
}

/** What the class's own outbound transforms make of a value, which is often just what it takes in. */
export function sendOne(run: Run, property: PropertyModel, value: unknown, object: object): unknown {
  return transform(property, value, object, CLASS_TO_PLAIN, optionsOf(run));
}

function transform(
  property: PropertyModel,
  start: unknown,
  obj: object,
  type: number,
  options: TransformOptions,
): unknown {
  return property.conversion.transforms
    .filter((each) => (type === PLAIN_TO_CLASS ? each.inbound : each.outbound) && isVisible(each, options))
    .reduce((value, { apply }) => apply({ value, key: property.name, obj, type, options }), start);
}
