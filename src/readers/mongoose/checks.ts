// Turns a path into checks. Each judges as Mongoose does: after the setters, the cast and the default.
import type { Check } from '../../model/check';
import type { LinkingCheck } from '../../model/linking-check';
import type { PropertyModel } from '../../model/property-model';
import { type Bag, isObject } from '../../support/values';
import { checkMakerFor } from '../other-checks';
import { type Item, LIBRARY, type Path } from './path';
import { rulesOf, settersOf, withoutMessage } from './rules';
import { REFUSED, scalarNamed } from './scalars';
import { asDocument, CustomCheck, type Subjects, validatorsIn } from './validators';

const TRIMMED = /^(?:\S(?:[^]*\S)?)?$/;

/** How the property holds what its path describes. */
export interface Holding {
  /** Whether each item is of the very type that Mongoose casts to, so that its rules can be solved. */
  readonly isNative: boolean;
  /** Whether the items are more than one collection deep, or in a plain object, where no `each` check reaches. */
  readonly isDeep: boolean;
}

type Draft = Pick<Check, 'name' | 'test'> & Partial<Check>;

const checkOf = checkMakerFor(LIBRARY);

/** Mongoose reports no breach of such a rule, so it has no invalid case. */
export function linkingCheck(draft: Draft & Pick<LinkingCheck, 'valuesFor'>): Check {
  return checkOf({ ...draft, isTolerated: true });
}

export function addChecks(property: PropertyModel, path: Path, holding: Holding): void {
  const { containers, options } = path;
  const whole: Subjects = (value, object) => {
    const given = value === undefined ? defaultOf(path) : value;
    if (containers.length === 0) return [castItem(path, given, object)];
    return [given == null ? given : castCollection(containers[0], given)];
  };
  const checks = [
    ...requiredChecks(path, whole),
    ...itemChecks(property, path, holding),
    ...validatorsIn(options.validate).map((stored) => new CustomCheck(stored, property.name, false, whole)),
  ];
  // The list is in the order in which decorators are applied, from the bottom up.
  property.validation.checks.push(...checks.reverse());
}

/** Undefined where there is none, or it is computed. */
function defaultOf({ containers, options }: Path): unknown {
  if ('default' in options) return typeof options.default === 'function' ? undefined : options.default;
  return containers[0] === 'array' ? [] : undefined;
}

/** `true`, or the function that decides it for each document. */
export function requirementOf({ required }: Bag): true | ((this: object) => unknown) | undefined {
  const given = withoutMessage(
    isObject(required) && 'isRequired' in required ? required.isRequired : required,
  );
  return typeof given === 'function' ? (given as () => unknown) : given ? true : undefined;
}

function isPresent(value: unknown): boolean {
  return value != null && value !== '' && !(value instanceof Uint8Array && value.length === 0);
}

function requiredChecks({ containers, item, options }: Path, whole: Subjects): Check[] {
  const requirement = requirementOf(options);
  if (!requirement) {
    const test = (value: unknown): boolean => value !== null;
    return options.allowNull === false
      ? [checkOf({ name: 'allowNull', solvedAs: 'isConvertible', test })]
      : [];
  }
  const type = containers.length === 0 && item.kind === 'scalar' ? item.name : undefined;
  const isMet = type === 'Mixed' ? (value: unknown): boolean => value != null : isPresent;
  return [
    checkOf({
      name: 'required',
      solvedAs: type === 'String' ? 'isNotEmpty' : 'isDefined',
      when: requirement === true ? undefined : (object) => requirement.call(asDocument(object)),
      test: (value, object) =>
        (value === undefined && typeof options.default === 'function') || whole(value, object).every(isMet),
    }),
  ];
}

function itemChecks(property: PropertyModel, path: Path, { isNative, isDeep }: Holding): Check[] {
  const { containers, item, itemOptions: options } = path;
  const type = item.kind === 'scalar' ? item.name : '';
  const each = containers.length > 0 && !isDeep;
  const given = (value: unknown): unknown[] => (isDeep ? itemsIn(value, containers) : [value]);
  const items: Subjects = (value, object) => given(value).map((one) => castItem(path, one, object));
  // What a setter of the user's makes of a value can't be solved for, nor can what a plugin's type takes.
  const isDirect = !isDeep && !options.set && (item.kind !== 'scalar' || scalarNamed(type) !== undefined);
  const onItems = (draft: Omit<Draft, 'test'>, passes: (value: never, document: object) => boolean): Check =>
    checkOf({
      ...draft,
      each,
      solvedAs: isDirect && isNative ? draft.solvedAs : undefined,
      test: (value, object) => {
        try {
          return items(value, object).every(
            (one) => one == null || one === REFUSED || passes(one as never, object),
          );
        } catch {
          return false;
        }
      },
    });

  const checks = rulesOf(type, options).map(({ name, solvedAs, args, ...rule }) =>
    onItems({ name, solvedAs, args }, rule.passes),
  );
  if (type !== 'Mixed' || options.set) {
    checks.unshift(
      checkOf({
        name: 'cast',
        solvedAs: isDirect ? 'isConvertible' : undefined,
        each,
        isTolerated: path.isUncast ?? path.isInline,
        test: (value, object) => !items(value, object).includes(REFUSED),
      }),
    );
  }
  // A value that the setters leave as it is equals the one in the saved document.
  const hasPattern =
    options.match !== undefined || property.validation.checks.some(({ name }) => name === 'matches');
  for (const { name, solvedAs, apply } of isNative ? settersOf(type, options) : []) {
    const solved = name === 'trim' && hasPattern ? { solvedAs: 'matches', args: [TRIMMED] } : { solvedAs };
    const test = (value: unknown): boolean =>
      given(value).every((one) => typeof one !== 'string' || apply(one) === one);
    checks.push(checkOf({ name, ...(isDeep ? {} : solved), each, isTolerated: true, test }));
  }
  if (containers.length === 0) return checks;
  // An `each` check is also asked about a collection that is null, which has no item to judge.
  const present: Subjects = (value, object) => (value == null ? [] : items(value, object));
  if (requirementOf(options) === true) {
    const solvedAs = isDeep ? undefined : type === 'String' ? 'isNotEmpty' : 'isConvertible';
    checks.push(
      checkOf({
        name: 'required',
        solvedAs,
        each,
        test: (value, object) => present(value, object).every(isPresent),
      }),
    );
  }
  return [
    ...checks,
    ...validatorsIn(options.validate).map((stored) => new CustomCheck(stored, property.name, each, present)),
  ];
}

function itemsIn(value: unknown, [outer, ...inner]: Path['containers']): unknown[] {
  const cast = outer && value != null ? castCollection(outer, value) : undefined;
  if (cast === REFUSED) return [cast];
  return cast ? [...cast.values()].flatMap((each) => itemsIn(each, inner)) : [value];
}

/** Mongoose puts a single value into an array, and turns a plain object into a map. */
function castCollection(
  kind: 'array' | 'map',
  value: unknown,
): unknown[] | Map<unknown, unknown> | typeof REFUSED {
  if (kind === 'array') return Array.isArray(value) ? value : [value];
  if (value instanceof Map) return value;
  return isObject(value) && !Array.isArray(value) ? new Map(Object.entries(value)) : REFUSED;
}

function castItem({ item, itemOptions: options }: Path, given: unknown, object: object): unknown {
  if (given === REFUSED) return given;
  try {
    const { set } = options;
    const value: unknown =
      typeof set === 'function' && given !== undefined ? set.call(asDocument(object), given) : given;
    const cast = value == null ? value : castTo(item, value);
    if (typeof cast !== 'string' || item.kind !== 'scalar') return cast;
    return settersOf(item.name, options).reduce((text, { apply }) => apply(text), cast);
  } catch {
    // Mongoose reports a setter that throws as a failed cast.
    return REFUSED;
  }
}

function castTo(item: Item, value: unknown): unknown {
  if (item.kind !== 'scalar') return isObject(value) && !Array.isArray(value) ? value : REFUSED;
  const scalar = scalarNamed(item.name);
  if (scalar) return scalar.cast(value);
  const PluginType = item.given as unknown as new (
    path: string,
    options: Bag,
  ) => { cast(value: unknown): unknown };
  return new PluginType('', {}).cast(value);
}
