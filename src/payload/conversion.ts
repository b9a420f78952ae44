import type { Run } from '../engine/run';
import type { ClassModel } from '../model/class-model';
import type { PropertyModel } from '../model/property-model';
import type { Visibility } from '../model/conversion';
import { classOfNode, present } from '../plan/spine';
import { copiesOf, knownCopies } from '../readers/class-transformer/copies';
import { type Bag, type Class, isDate, isObject, isPlainObject, lineageOf } from '../support/values';

/** The options that the server gives `plainToInstance`. */
export interface TransformOptions {
  readonly strategy?: string;
  readonly excludeExtraneousValues?: boolean;
  readonly excludePrefixes?: readonly string[];
  readonly ignoreDecorators?: boolean;
  readonly enableImplicitConversion?: boolean;
  readonly groups?: readonly string[];
  readonly version?: number;
}

// The members of class-transformer's TransformationType.
const PLAIN_TO_CLASS = 0;
const CLASS_TO_PLAIN = 1;

function isVisible({ groups = [], since, until }: Visibility, options: TransformOptions): boolean {
  const { version } = options;
  if (version !== undefined && ((since && version < since) || (until && version >= until))) return false;
  return groups.length === 0 || groups.some((group) => options.groups?.includes(group));
}

/** The key under which a client sends a property; undefined where the server would drop it. */
export function keyOf(
  model: ClassModel,
  property: PropertyModel,
  options: TransformOptions,
): string | undefined {
  const {
    name,
    access,
    conversion: { exposed, excluded },
  } = property;
  if (access === 'getter' || options.excludePrefixes?.some((prefix) => name.startsWith(prefix)))
    return undefined;
  if (options.ignoreDecorators) return name;
  if (excluded) return undefined;
  if (exposed) return isVisible(exposed, options) ? (exposed.name ?? name) : undefined;
  return options.excludeExtraneousValues || (model.strategy ?? options.strategy) === 'excludeAll'
    ? undefined
    : name;
}

/** JSON data, copied: `plainToInstance` deletes discriminators from what it is given. */
export function copyOf<T>(json: T): T {
  if (Array.isArray(json)) return json.map(copyOf) as T;
  return isObject(json)
    ? (Object.fromEntries(Object.entries(json).map(([key, value]) => [key, copyOf(value)])) as T)
    : json;
}

/** What the server makes of a payload. */
export function receive(run: Run, type: Class, json: unknown): Bag {
  const [copy = knownCopies()[0]] = copiesOf(lineageOf(type));
  return copy.plainToInstance(type, copyOf(json), run.settings.transformOptions ?? {}) as Bag;
}

/**
 * What the server makes of one property. The real call would run the other properties' transforms too, and
 * any of them may throw while their own inputs are still being chosen.
 */
export function receiveOne(run: Run, property: PropertyModel, input: unknown, json: Bag): unknown {
  const options: TransformOptions = run.settings.transformOptions ?? {};
  const type =
    property.conversion.convertsTo ??
    (options.enableImplicitConversion ? emittedClassOf(property) : undefined);
  const converted = type && input != null ? receive(run, type, input) : copyOf(input);
  return transform(property, converted, json, PLAIN_TO_CLASS, options);
}

function emittedClassOf(property: PropertyModel): Class | undefined {
  const emitted = property.descriptionBy('reflection')?.type;
  return emitted && emitted.kind !== 'union' ? classOfNode(present(emitted)) : undefined;
}

/** What the class's own outbound transforms make of a value, which is often just what it takes in. */
export function sendOne(
  property: PropertyModel,
  value: unknown,
  object: object,
  options: TransformOptions,
): unknown {
  return transform(property, value, object, CLASS_TO_PLAIN, options);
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

/** The ways in which clients spell a value for a transform to decode, the plainest first. */
export function* spellingsOf(value: unknown, json: unknown): Iterable<unknown> {
  yield json;
  if (json == null) return;
  if (typeof json === 'boolean')
    yield* [
      String(json),
      Number(json),
      String(Number(json)),
      json ? 'yes' : 'no',
      json ? 'Y' : 'N',
      json ? 'on' : 'off',
    ];
  if (typeof json === 'number') yield String(json);
  if (typeof json === 'string' && json.trim() !== '' && Number.isFinite(Number(json))) yield Number(json);
  if (isDate(value)) {
    const seconds = Math.floor(value.getTime() / 1000);
    yield* [value.getTime(), seconds, String(value.getTime()), String(seconds), value.toJSON()?.slice(0, 10)];
  }
  if (Array.isArray(json) && !json.some(isObject)) {
    for (const separator of [',', ';', ' ', '|']) yield json.join(separator);
    yield json.map(String);
  }
  yield JSON.stringify(json);
  if (Array.isArray(json) && json.length > 0) yield json[0];
  if (value instanceof Uint8Array)
    yield* [Buffer.from(value).toString('base64'), Buffer.from(value).toString('hex')];
  if (isPlainObject(json) || typeof json === 'string') {
    yield Buffer.from(typeof json === 'string' ? json : JSON.stringify(json)).toString('base64');
  }
}
