import { nodeBehind } from '../model/stand-in';
import { nodeOfClass } from '../model/type-tree';
import { invalidOption } from '../errors';
import { isDrawable, type Source } from '../gen/gen';
import { type Class, isClass, isObject, lineageOf } from '../support/values';
import { messageOf, show } from '../support/words';
import { readParameters } from './design-types';
import { PropertyModel } from '../model/property-model';
import type { WatchfulReader } from './reader';
import { asClass, isSchema } from '../support/schemas';

export type FillSource = Source | (() => Source);

interface Mark {
  /** A property or method; undefined for the constructor. */
  readonly member: string | symbol | undefined;
  readonly parameter: number | undefined;
  readonly source: FillSource | undefined;
}

const marks = new WeakMap<object, Mark[]>();
let marked: WeakRef<object>[] = [];
/** Unlike the length of `marked`, it doesn't shrink when a class is collected. */
let markedCount = 0;

/**
 * Marks a property, constructor parameter or test parameter to be filled.
 * @param source Where its values come from. A function is asked later, which suits a class that isn't defined
 * yet. On a collection, a class names the element.
 */
export function Fill(
  ...[source, ...rest]: [source?: FillSource]
): (target: object, member?: string | symbol, position?: number | PropertyDescriptor) => void {
  if (
    rest.length > 0 ||
    !(source === undefined || isDrawable(source) || typeof source === 'function' || isSchema(source))
  ) {
    throw invalidOption(
      `@Fill takes a class, a Gen, a Builder or a function that returns one, but got ${show(source)}.`,
      'Write @Fill() with its parentheses; for a fixed value, @Fill(gen.constant(value)).',
    );
  }
  return (target, member, position) => {
    if (isObject(member)) {
      throw invalidOption(
        '@Fill is a legacy decorator.',
        'Set "experimentalDecorators": true in tsconfig.json.',
      );
    }
    const isStatic = typeof target === 'function' && member !== undefined;
    if (isStatic) return;
    const owner = typeof target === 'function' ? target : target.constructor;
    if (!marks.has(owner)) {
      marked.push(new WeakRef(owner));
      markedCount++;
    }
    const parameter = typeof position === 'number' ? position : undefined;
    marks.set(owner, [...(marks.get(owner) ?? []), { member, parameter, source }]);
  };
}

export const fillReader: WatchfulReader = {
  read(model) {
    for (const type of model.lineage.toReversed()) {
      for (const { member, parameter, source } of marks.get(type) ?? []) {
        if (typeof member === 'string' && parameter === undefined) apply(model.property(member), source);
      }
    }
  },
  versionOfAny: (type) => marks.get(type)?.length ?? 0,
  classes() {
    marked = marked.filter((reference) => reference.deref());
    return marked.map((reference) => reference.deref());
  },
  classesVersion: () => markedCount,
};

/** Whether `@Fill` names a source anywhere in a class or its bases. It is told without reading the class. */
export function hasFillSource(type: Class): boolean {
  if (markedCount === 0) return false;
  return lineageOf(type).some((each) => marks.get(each)?.some(({ source }) => source !== undefined));
}

/** The parameters of a class's own constructor, or of one of its own methods, with their `@Fill` marks. */
export function parametersOf(type: Class, method?: string | symbol): PropertyModel[] {
  const parameters = readParameters(method === undefined ? type : (type.prototype as object), method);
  for (const { member, parameter, source } of marks.get(type) ?? []) {
    if (member !== method || parameter === undefined) continue;
    while (parameters.length <= parameter) parameters.push(new PropertyModel(String(parameters.length)));
    apply(parameters[parameter], source);
  }
  return parameters;
}

function apply(property: PropertyModel, given: FillSource | undefined): void {
  property.filled = true;
  if (given === undefined) return;
  const source = resolve(given, property.name);
  property.fill = isDrawable(source) ? source : undefined;
  if (!isClass(source)) return;
  const type = nodeBehind(source) ?? nodeOfClass(source);
  property.descriptions.unshift({ source: 'fill', label: '@Fill', type, isItemOnly: true });
}

function resolve(given: FillSource, name: string): unknown {
  // An arrow function has no prototype, but compiled to ES5 it is a nameless function that has one.
  const isThunk =
    typeof given === 'function' && (!isClass(given) || /^function\s*\(\s*\)/.test(String(given)));
  if (!isThunk || isSchema(given)) return asClass(given) ?? given;
  let source: unknown;
  try {
    source = (given as () => unknown)();
  } catch (error) {
    throw invalidOption(`The function in @Fill on "${name}" threw: ${messageOf(error)}`);
  }
  const found = isDrawable(source) ? source : asClass(source);
  if (found) return found;
  throw invalidOption(
    `The function in @Fill on "${name}" returned ${show(source)}, not a class, a Gen or a Builder.`,
    'For a computed value, use @Fill(gen.from(() => value)).',
  );
}
