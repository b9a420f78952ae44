import { kindOfType, kindOfValue, TYPE_OF_KIND } from '../constraints/builtins';
import type { Domain, Kind } from '../constraints/domain';
import { domainOf, validatorOf } from '../constraints/registry';
import type { Check, PropertyModel, TypeHint } from '../metadata/model';
import { once } from '../support/once';
import { type Class, classOf } from '../support/values';

export const columns = once(() => require('../constraints/column') as typeof import('../constraints/column'));
const clues = once(() => require('./search/clues') as typeof import('./search/clues'));

/** What all the sources, taken together, say that a property holds. */
export interface Typing {
  readonly isPromise: boolean;
  /** The collections around the item, outermost first. */
  readonly containers: readonly Class[];
  /** The type of the value, or of a collection's elements. */
  readonly type: Class;
  readonly source: string;
  readonly guessed: boolean;
  /** Values that a source other than a validator lists. */
  readonly values: readonly unknown[] | undefined;
  /** The checks on the collection as a whole, and those on the item. */
  readonly outerChecks: readonly Check[];
  readonly itemChecks: readonly Check[];
}

const isContainer = (type: unknown): boolean => type === Array || type === Set || type === Map;
/** `Function` is what the compiler emits for a class that is imported with `import type`. */
const isVague = (type: unknown): boolean => [undefined, Object, Function, Promise].includes(type as never);

/** @param initial What the constructor leaves in the property. */
export function typingOf(property: PropertyModel, checks: readonly Check[], initial?: unknown): Typing {
  const own = checks.filter((check) => !check.each);
  const each = checks.filter((check) => check.each);
  const outer = domainOf(own);
  const hints = hintsOf(property, initial);
  const container = containerOf(property, outer, hints, each);
  const itemChecks = container ? each : checks;
  const domain = itemChecks.length === own.length && !container ? outer : domainOf(itemChecks);

  const containers = container ? [container] : [];
  const depth = Math.max(domain.kinds?.[0] === 'array' ? 2 : 0, ...hints.map((hint) => hint.arrays ?? 0));
  const takesArrays =
    domain.kinds?.includes('array') ??
    (!domain.values && itemChecks.every((check) => check.origin === 'column'));
  while (container && takesArrays && containers.length < depth) containers.push(Array);

  const kinds = containers.length > 1 ? undefined : domain.kinds;
  const listed = domain.values ?? (container ? outer.items.required : []);
  const declared = property.design?.type;
  const mayBePromise = property.awaited || own.every((check) => !validatorOf(check)?.kinds && !outer.values);
  const wantsPromise =
    declared === Promise || property.relation?.lazy || (property.awaited && isVague(declared));
  return {
    isPromise: Boolean(wantsPromise) && mayBePromise,
    containers,
    ...itemOf(property, domain.instanceOf, kinds, listed, hints),
    values: hints.find((hint) => hint.values && (hint.arrays ?? 0) <= containers.length)?.values,
    outerChecks: container ? own : [],
    itemChecks,
  };
}

/** Best first. */
function hintsOf(property: PropertyModel, initial: unknown): TypeHint[] {
  const hints = [...property.strongHints];
  const { design } = property;
  // A subclass may declare a narrower type than the `@Type` that it inherits.
  const isNarrower =
    hints[0]?.source === '@Type' &&
    hints[0].type !== undefined &&
    design?.type?.prototype instanceof hints[0].type;
  if (design) hints.splice(isNarrower && !isContainer(design.type) ? 0 : hints.length, 0, design);
  hints.push(...property.weakHints);
  if (property.column) hints.push(columns().columnHint(property.column));
  if (property.idleChecks.length > 0) hints.push(idleHint(property.idleChecks));
  const isKnown = hints.some(({ type }) => !isVague(type) && !isContainer(type));
  if (!isKnown && property.emitted === 'value') {
    for (const check of property.checks) if (!validatorOf(check)) hints.push(...clues().typeHints(check));
  }
  if (initial != null) hints.push(hintFromValue(initial));
  return hints;
}

function idleHint(checks: readonly Check[]): TypeHint {
  const each = checks.filter((check) => check.each);
  const { kinds, values } = domainOf(each.length > 0 ? each : checks);
  const arrays = each.length > 0 || kinds?.[0] === 'array' ? 1 : 0;
  return {
    source: 'validators of another group',
    type: kinds?.[0] && TYPE_OF_KIND[kinds[0]],
    values,
    arrays,
  };
}

function hintFromValue(value: unknown): TypeHint {
  const source = 'initialiser';
  if (Array.isArray(value))
    return { source, type: value[0] == null ? undefined : hintFromValue(value[0]).type, arrays: 1 };
  const type = classOf(value) ?? TYPE_OF_KIND[kindOfValue(value)];
  return { source, type: typeof value === 'function' ? Function : type };
}

function containerOf(
  property: PropertyModel,
  outer: Domain,
  hints: readonly TypeHint[],
  each: readonly Check[],
): Class | undefined {
  if (outer.values) return undefined;
  if (outer.kinds?.includes('array')) return Array;
  const declared = property.design?.type;
  const isDeclared = property.design?.values !== undefined || !isVague(declared);
  const named = [...outer.instanceOf, declared, ...(isDeclared ? [] : hints.map((hint) => hint.type))].find(
    isContainer,
  );
  if (outer.kinds) return outer.kinds.includes('object') && named !== Array ? named : undefined;
  if (outer.instanceOf.length > 0 && !outer.instanceOf.some(isContainer)) return undefined;
  if (named || isDeclared) return named;
  const told = hints.find((hint) => hint.arrays !== undefined && (hint.arrays > 0 || !isVague(hint.type)));
  if (told?.arrays) return Array;
  // `each` also takes a single value, so a source that names one is believed.
  return (property.nestedEach || each.some((check) => check.origin !== 'column')) && !told
    ? Array
    : undefined;
}

function itemOf(
  property: PropertyModel,
  instanceOf: readonly Class[],
  allowed: readonly Kind[] | undefined,
  listed: readonly unknown[],
  hints: readonly TypeHint[],
): Pick<Typing, 'type' | 'source' | 'guessed'> {
  const required = instanceOf.filter((type) => !isContainer(type));
  const fits = (type: Class): boolean => {
    const kind = kindOfType(type);
    if (!required.every((base) => type === base || type.prototype instanceof base)) return false;
    if (listed.length > 0 && !listed.some((value) => value == null || kindOfValue(value) === kind))
      return false;
    if (property.nested && !allowed && kind !== 'object' && kind !== 'date') return false;
    return !allowed || allowed.includes(kind) || (kind === 'date' && allowed.includes('object'));
  };
  const found = [...hints, ...required.map((type) => ({ source: '@IsInstance', type }))]
    .map((hint: TypeHint) => ({ source: hint.source, type: hint.type ?? typeOfValues(hint.values) }))
    .find(({ type }) => type && !isVague(type) && !isContainer(type) && fits(type));
  if (found?.type) return { type: found.type, source: found.source, guessed: false };

  if (property.subtypes && listed.length === 0 && fits(Object))
    return { type: Object, source: '@Type', guessed: false };
  const byValidators =
    typeOfValues(listed) ?? (allowed?.[0] && allowed[0] !== 'array' ? TYPE_OF_KIND[allowed[0]] : undefined);
  if (byValidators) return { type: byValidators, source: 'validators', guessed: false };
  const record = hints.find((hint) => hint.type === Object && hint !== property.design);
  if (record) return { type: Object, source: record.source, guessed: false };
  const isCallback = property.design?.type === Function && !property.nested;
  return { type: isCallback ? Function : property.nested ? Object : String, source: 'guess', guessed: true };
}

function typeOfValues(values: readonly unknown[] = []): Class | undefined {
  const value = values.find((each) => each != null);
  return value === undefined ? undefined : TYPE_OF_KIND[kindOfValue(value)];
}
