// The errors for an object that no payload or query string can stand for.
import type { Violation } from '../engine/finishing/validate';
import { FixtureError } from '../errors';
import type { ClassModel } from '../model/class-model';
import type { PropertyModel } from '../model/property-model';
import { realClassOf } from '../model/stand-in';
import type { Copy } from '../readers/class-transformer/copies';
import { readsOf } from '../search/reads';
import { type Bag, type Class, isObject } from '../support/values';
import { messageOf, nameOf, show } from '../support/words';
import { firstStep } from './blame';
import { isDeletedKey } from './deleted-keys';
import type { ObjectDraft } from './draft';
import { NOT_WHITELISTED, UNKNOWN_VALUE } from './pipe';
import { MOST_PARAMETERS, QS_ARRAY_LIMIT, QS_LEVELS, type QueryParser, queryParserOf } from './query-parsers';
import { emittedClassOf, isTransformed, keyOf, optionsOf } from './server';

const unsatisfiable = (reason: string, path: string, fix: string): FixtureError =>
  new FixtureError('UNSATISFIABLE', reason, { path: path && `.${path}`, fix });

const unavoidable = new WeakSet<FixtureError>();

/** Whether another object of the class would fail in the same way, so that none need be tried. */
export function holdsForEveryValue(error: FixtureError): boolean {
  return unavoidable.has(error);
}

function markedIf(isUnavoidable: boolean, error: FixtureError): FixtureError {
  if (isUnavoidable) unavoidable.add(error);
  return error;
}

export function conversionThrew({ type }: ClassModel, cause: unknown): FixtureError {
  const name = nameOf(type);
  const needsArguments = constructorThrows(type);
  const fix = needsArguments
    ? `plainToInstance calls new ${name}() with no arguments: let its constructor do without them.`
    : `Give the property that its transform rejects a value:\n  fixture.customize(${name}, (b) => b.with(...))`;
  const reason = `plainToInstance threw on every payload tried: ${messageOf(cause)}`;
  return markedIf(needsArguments, new FixtureError('UNSATISFIABLE', reason, { cause, fix }));
}

function constructorThrows(type: Class): boolean {
  try {
    Reflect.construct(type, []);
    return false;
  } catch {
    return true;
  }
}

/** For a fault that is left when every input has been tried. */
export function noInput(draft: ObjectDraft, fault: Violation): FixtureError {
  const { path, constraint } = fault;
  const property = draft.model.properties.get(firstStep(fault));
  if (!property || constraint === NOT_WHITELISTED || constraint === UNKNOWN_VALUE)
    return refusedByOptions(draft, fault, property);
  const reason = `no ${draft.isQuery ? 'query string' : 'JSON value'} passes "${constraint}" after plainToInstance.`;
  if (property.subtypes?.keepsProperty === false && path.endsWith(`.${property.subtypes.property}`))
    return unsatisfiable(
      reason,
      path,
      'class-transformer deletes the discriminator: set keepDiscriminatorProperty in @Type.',
    );
  const isOwn = path === property.name && !draft.isQuery && hasOneOutcome(draft, property);
  return markedIf(isOwn, unsatisfiable(reason, path, fixFor(draft, property)));
}

/** Whether a property's values are all of one type, and arrive alike whatever the other properties hold. */
function hasOneOutcome({ frame, payload }: ObjectDraft, property: PropertyModel): boolean {
  const planned = frame?.layout.byName.get(property.name);
  if (!frame || !planned || isTransformed(property) || frame.isPinned(property.name)) return false;
  const { item } = planned;
  const isOneClass = item.kind === 'class' && !item.subtypes && !payload.run.plan(item.type).model.isAbstract;
  if (!isOneClass && item.kind !== 'value') return false;
  const { byChecks, byConditions } = readsOf(frame, planned);
  return byChecks.length + byConditions.length === 0;
}

function fixFor(draft: ObjectDraft, property: PropertyModel): string {
  const { model, isQuery } = draft;
  const { name } = property;
  if (property.access === 'field' && typeof model.prototype[name] === 'function')
    return 'It is a method, which class-transformer never replaces: take the validator off it.';
  const key = keyOf(model, property, optionsOf(draft.payload.run));
  const parser = isQuery ? queryParserOf(draft.payload.run) : undefined;
  if (key === undefined && isDeletedKey(property.conversion.exposed?.name ?? name))
    return `Nest's ValidationPipe deletes a key of this name. Have clients send it under another:\n  @Expose({ name: '...' }) ${name}`;
  if (key === undefined)
    return 'The server drops this property, so no client can send it: expose it, or make it optional.';
  if (parser?.takesKey(key) === false)
    return `qs reads brackets as nesting, so no key arrives as '${key}'. Take them out of the name in @Expose.`;
  const value = draft.object[name];
  if (parser?.nests === false && Array.isArray(value) && value.length < 2 && !isTransformed(property))
    return `In a query string, a key must occur twice to be an array. Add:\n  @Transform(({ value }) => [value].flat()) ${name}`;
  const type = unconvertedTypeOf(draft, property);
  const carried: unknown[] = isQuery
    ? [String, Object, Function]
    : [String, Number, Boolean, Object, Function];
  if (!type || carried.includes(type))
    return `Give it the input that a client would send:\n  fixture.rule((p) => p.owner === ${nameOf(model.type)} && p.name === '${name}', ...)`;
  const fix = `${isQuery ? 'A query string' : 'JSON'} has no ${nameOf(type)}. Add @Type(() => ${nameOf(type)})`;
  // Implicit conversion goes by design:type, which doesn't tell what a collection holds.
  return emittedClassOf(property) !== type || optionsOf(draft.payload.run).enableImplicitConversion
    ? `${fix}.`
    : `${fix}, or pass the server's options:\n  new Fixture({ validation: { transformOptions: { enableImplicitConversion: true } } })`;
}

/** The type of a property that neither `@Type` nor `@Transform` converts. */
function unconvertedTypeOf({ frame }: ObjectDraft, property: PropertyModel): Class | undefined {
  const type = frame?.layout.byName.get(property.name)?.item.type;
  return type && !property.conversion.convertsTo && !isTransformed(property) ? realClassOf(type) : undefined;
}

function refusedByOptions(
  draft: ObjectDraft,
  fault: Violation,
  property: PropertyModel | undefined,
): FixtureError {
  const name = firstStep(fault);
  const owner = nameOf(draft.model.type);
  const option = fault.constraint === UNKNOWN_VALUE ? 'forbidUnknownValues' : 'the whitelist';
  if (name === '') {
    const reason = `${option} refuses it, as it has no validator that applies.`;
    return unsatisfiable(reason, '', `Put a validator, or @Allow(), on each property of ${owner}.`);
  }
  if (!property?.validation.nested) {
    return unsatisfiable(
      `forbidNonWhitelisted refuses every ${owner}: it has no validator that applies to "${name}", and gets that key whatever is sent.`,
      name,
      'Put @Allow() on it, with { always: true } under groups. A field that has no initialiser may be marked "declare" instead.',
    );
  }
  const type = unconvertedTypeOf(draft, property);
  if (!type) {
    const reason = `${option} refuses what it is converted to, at ${fault.path}.`;
    return unsatisfiable(reason, name, "Put a validator, or @Allow(), on each of that class's properties.");
  }
  return unsatisfiable(
    `it has @ValidateNested but no @Type, so it arrives as a plain object, and ${option} lets none of that through.`,
    name,
    `Add @Type(() => ${type === Object ? 'TheClass' : nameOf(type)}).`,
  );
}

/** @param level As `carry` takes it. */
export function notInQuery(parser: QueryParser, name: string, json: unknown, level: number): FixtureError {
  const reason = `a query string can't hold ${show(json)}`;
  const inBody = `Send it in a body, or decode it from a text:\n  @Transform(({ value }) => JSON.parse(value)) ${name}`;
  if (!isObject(json) && level <= QS_LEVELS)
    return unsatisfiable(`${reason}.`, name, `Leave it out instead:\n  .without('${name}')`);
  if (!parser.nests) {
    const option =
      "\nIf your server parses with qs, as Express 4 and Nest 10 do, say so:\n  new Fixture({ queryParser: 'extended' })";
    return unsatisfiable(`${reason}.`, name, Object.keys(json as Bag).length > 0 ? inBody + option : inBody);
  }
  if (Array.isArray(json) && json.length > QS_ARRAY_LIMIT) {
    return unsatisfiable(
      `qs makes an object of an array with over ${QS_ARRAY_LIMIT} elements, and this one has ${json.length}.`,
      name,
      `Send fewer, or turn it back:\n  @Transform(({ value }) => Object.values(value)) ${name}`,
    );
  }
  const why = level >= QS_LEVELS ? `: qs reads ${QS_LEVELS - 1} pairs of brackets, and no more.` : '.';
  return unsatisfiable(reason + why, name, inBody);
}

export function keyNotInQuery(key: string): FixtureError {
  return unsatisfiable(`qs can't bring the key ${show(key)} to the server.`, key, 'Send it in a body.');
}

export function tooManyParameters(count: number): FixtureError {
  const reason = `its query string has ${count} parameters, and the server drops those after ${MOST_PARAMETERS}.`;
  return unsatisfiable(reason, '', 'Send fewer elements, or send them in a body.');
}

export function arrivesChanged(draft: ObjectDraft, property: PropertyModel, arrived: unknown): FixtureError {
  const reason = `it is set to ${show(draft.object[property.name])}, but arrives from a query string as ${show(arrived)}.`;
  const isStripped =
    draft.payload.run.settings.validation?.whitelist && !draft.model.whitelisted.has(property.name);
  const fix = isStripped
    ? 'The whitelist strips it: put a validator, or @Allow(), on it.'
    : isTransformed(property) ||
        (property.conversion.convertsTo && !Array.isArray(draft.object[property.name]))
      ? 'Set a value that its @Type or @Transform can give.'
      : fixFor(draft, property);
  return unsatisfiable(reason, property.name, fix);
}

export function twoCopies(copies: readonly Copy[]): FixtureError {
  const locations = copies.map(({ location }) => location).join(', and ');
  return new FixtureError(
    'NO_METADATA',
    `its classes are decorated by two copies of class-transformer, and plainToInstance sees only its own: ${locations}.`,
    { fix: 'Install one copy: "npm ls class-transformer" shows them, and "npm dedupe" may join them.' },
  );
}
