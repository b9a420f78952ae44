// What GraphQL makes of a request's variables before a resolver, or its pipe, gets them.
import { FixtureError, within } from '../../errors';
import type { ClassModel, ModelOf } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import { type Bag, type Class, classOf, isDate, isPlainObject } from '../../support/values';
import { nameOf } from '../../support/words';
import { type InputType, type InputTypeOf, isTransformed, keyOf, keysBesideFields } from './input-fields';
import { membersOf, nativeTypeOf, parsed, type Scalar, scalarOf, serialized } from './scalars';

/** It leaves as it is what GraphQL would refuse. */
export class Coercion {
  constructor(
    private readonly inputTypeOf: InputTypeOf,
    private readonly modelOf: ModelOf,
  ) {}

  /** @param isPiped Whether an object around this one goes through Nest's `ValidationPipe`. */
  ofObject(input: InputType, json: Bag, isPiped = false): Bag {
    const model = this.modelOf(input.type);
    const place = { input, model, isPiped: isPiped || (input.isNest && model.hasValidators) };
    const coerced: Bag = {};
    for (const key of keysBesideFields(input, model, json)) if (key in json) coerced[key] = json[key];
    for (const { name, type, depth, defaultValue } of input.fields) {
      const key = keyOf(model, name);
      const value = json[key] === undefined ? defaultValue : json[key];
      if (value === undefined) continue;
      try {
        coerced[key] = inLists(value, depth, (item) => this.ofItem(type, item, name, place));
      } catch (error) {
        throw within(`.${name}`, error);
      }
    }
    return coerced;
  }

  private ofItem(type: unknown, json: unknown, name: string, { input, model, isPiped }: Place): unknown {
    // Nest's scalar refuses nothing.
    if (type === Date && input.isNest) return new Date(json as string);
    const scalar = scalarOf(type);
    if (scalar) return forPlainToInstance(scalar, parse(scalar, json), model.properties.get(name), isPiped);
    const members = membersOf(type);
    if (members) return memberFor(members, json);
    const inner = this.inputTypeOf(type);
    return inner && isPlainObject(json) ? this.ofObject(inner, json, isPiped) : json;
  }
}

interface Place {
  readonly input: InputType;
  readonly model: ClassModel;
  readonly isPiped: boolean;
}

/** GraphQL puts a single value into as many lists as its field has. */
function inLists(value: unknown, depth: number, coerce: (item: unknown) => unknown): unknown {
  if (value == null) return value;
  if (depth === 0) return coerce(value);
  return (Array.isArray(value) ? value : [value]).map((each: unknown) => inLists(each, depth - 1, coerce));
}

/** A member's value is sent by its name, and so is anything else that equals a name. */
function memberFor(members: readonly [string, unknown][], json: unknown): unknown {
  const member = members.find(([, value]) => value === json) ?? members.find(([name]) => name === json);
  return member ? member[1] : json;
}

function parse(scalar: Scalar, json: unknown): unknown {
  // A custom scalar may spell its values otherwise than JSON does, as with a date that has no time.
  const asDate = typeof json === 'string' && !nativeTypeOf(scalar) ? new Date(json) : undefined;
  return (
    parsed(scalar, json) ??
    (asDate && asDate.toJSON() === json ? parsed(scalar, serialized(scalar, asDate)) : undefined) ??
    json
  );
}

/**
 * `plainToInstance` copies an instance that it is given, with `new value.constructor()`, which a class such as
 * `URL` refuses. Under Nest's pipe that fails every request. Elsewhere the resolver gets the instance itself.
 */
function forPlainToInstance(
  scalar: Scalar,
  value: unknown,
  property: PropertyModel | undefined,
  isPiped: boolean,
): unknown {
  const type = classOf(value);
  if (!type || isDate(value) || Buffer.isBuffer(value) || takesNoArguments(type)) return value;
  const { convertsTo } = property?.conversion ?? {};
  if (convertsTo && convertsTo !== type) return value;
  if (!isPiped && !isTransformed(property)) return constructingAs(value);
  throw new FixtureError(
    'UNSATISFIABLE',
    `the GraphQL scalar ${scalar.name} gives a ${nameOf(type)}, and plainToInstance throws on every one: it calls new ${nameOf(type)}() to copy it.`,
    { fix: 'Add @Type(() => String), and a @Transform if the resolver needs more than the text.' },
  );
}

function takesNoArguments(type: Class): boolean {
  try {
    Reflect.construct(type, []);
    return true;
  } catch {
    return false;
  }
}

/** An empty object whose copy is the value. */
function constructingAs(value: unknown): object {
  return Object.create({
    constructor: function () {
      return value;
    },
  }) as object;
}
