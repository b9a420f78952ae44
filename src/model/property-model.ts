import type { Drawable } from '../gen/gen';
import type { Class } from '../support/values';
import type { Check, Condition } from './check';
import type { Conversion } from './conversion';
import type { Description } from './description';
import type { Schema } from './schema';
import type { Storage } from './storage';
import type { Subtypes } from './subtypes';

/** The rules that a value must meet. Any library may add checks; the rest is class-validator's. */
export class Validation {
  readonly checks: Check[] = [];
  /** Its `@ValidateIf` functions. */
  readonly conditions: Condition[] = [];
  /** Validators of other groups. They don't apply, but still tell what the property is for. */
  readonly idleChecks: Check[] = [];
  /** Whether validation is skipped for `undefined`, and for `null`. */
  optional = false;
  nullable = false;
  /** Whether the object that it holds is validated too, and whether that was said of each element. */
  nested = false;
  nestedEach = false;
  /** The other libraries that go on into the object that it holds, as `Check.library` names them. */
  nestedBy: readonly string[] = [];
  /** Whether validators see the value inside its promise. */
  awaited = false;
}

export type { Subtypes };

/** All that the readers found out about one property, or one parameter. */
export class PropertyModel {
  /** What each source says of its type. */
  readonly descriptions: Description[] = [];
  subtypes: Subtypes | undefined;
  /** What the compiler emitted as its type: nothing, `undefined` (a circular import), or a value. */
  emitted: 'nothing' | 'undefined' | 'value' = 'nothing';
  access: 'field' | 'accessor' | 'getter' = 'field';
  /** False where only the source, or a compiler plugin, lists it. */
  isDecorated = true;
  /** Set where a library, or the source, says that it may be left out; and where a library refuses that. */
  isOptional = false;
  isRequired = false;
  /** Set where an API's schema promises a value. As with a declared type, only a cycle with no other end goes without. */
  isNonNull = false;
  /** Set where a schema says all about it, so that its declared type is taken as it is, with the checks in it. */
  isExact = false;
  /** Set where it is to get no value whatever its type says: the reason, in words. */
  whyUnset: string | undefined;

  readonly validation = new Validation();
  readonly conversion: Conversion = { transforms: [] };
  readonly storage: Storage = {};
  schema: Schema | undefined;
  /** The literal default of its column or its schema. */
  defaultValue: unknown;
  /** Whether its name is to suggest its value. */
  prefersPlausible = false;
  /** The name of its class, which tells what a plain `name` is the name of. */
  className = '';
  /** A parameter's name in the source, where that is known. Its `name` is its position. */
  declaredName: string | undefined;
  /** Set where it holds an id: gives the class of the object that may stand in the id's place, if that is known. */
  referenced: (() => Class | undefined) | undefined;
  /** Whether it has `@Fill`, and the source that this names. */
  filled = false;
  fill: Drawable<unknown> | undefined;

  constructor(readonly name: string) {}

  /** What one source says of its type. */
  descriptionBy(source: Description['source']): Description | undefined {
    return this.descriptions.find((each) => each.source === source);
  }
}

/** A view of a property's model with some fields replaced. */
export function changed(property: PropertyModel, fields: Partial<PropertyModel>): PropertyModel {
  return Object.assign(Object.create(property) as PropertyModel, fields);
}

export function withValidation(property: PropertyModel, fields: Partial<Validation>): PropertyModel {
  return changed(property, { validation: Object.assign(new Validation(), property.validation, fields) });
}
