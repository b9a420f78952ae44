// A reference whose model another path names, by `refPath`. Whichever side is set, the other follows.
import type { Check } from '../../model/check';
import { valueAt } from '../../support/value-at';
import { type Bag, type Class, classOf, isClass, lineageOf } from '../../support/values';
import { linkingCheck } from './checks';
import { type ClassSchema, type Path, unwrapped } from './path';
import { lettersOf, listedIn } from './rules';
import { schemaOf } from './schemas';
import { nestStorage } from './storage';
import { asDocument } from './validators';

export const isReference = ({ itemOptions: { ref, refPath } }: Path): boolean =>
  (ref ?? refPath) !== undefined;

/** Whether a `ref` is a function of the document, and not a class or a way to name one late. */
export function isDynamic(ref: unknown): ref is (this: object, document: object) => unknown {
  if (typeof ref !== 'function' || 'modelName' in ref || String(ref).startsWith('class')) return false;
  return ref.length > 0 || /\bthis\b/.test(String(ref));
}

/** The class that a `ref` gives, or that has the name which it gives. */
export function classReferredTo({ itemOptions: { ref } }: Path): Class | undefined {
  const target = isDynamic(ref) ? undefined : unwrapped(ref);
  const type = isClass(target)
    ? target
    : nestStorage()?.schemas.find((each) => each.target.name === target)?.target;
  return type && schemaOf(type) ? type : undefined;
}

/** Undefined for a path whose model is always the same. */
export function refPathCheck(name: string, path: Path, { paths }: ClassSchema): Check | undefined {
  if (path.itemOptions.refPath === undefined && !isDynamic(path.itemOptions.ref)) return undefined;
  const listedFor = (key: string): unknown[] => listedIn(paths.get(key)?.itemOptions ?? {}) ?? [];

  return linkingCheck({
    name: 'refPath',
    test(value, object) {
      const types = classesIn(value);
      if (!types.some(Boolean)) return true;
      const keys: string[] = [];
      const get = (target: object, key: string): unknown => (keys.push(key), Reflect.get(target, key));
      const named = modelNamedIn(new Proxy(object, { get }), name, path, paths);
      // The key may be in a document around this one.
      if (!keys.some((key) => paths.has(key))) return true;
      const listed = keys.flatMap(listedFor);
      return types.every(
        (type, at) => !type || isNameOf(type, Array.isArray(named) ? named[at] : named, listed),
      );
    },
    valuesFor(object, key) {
      const names = classesIn(object[name]).flatMap((type) =>
        type ? [modelNameOf(type, listedFor(key)) ?? type.name] : [],
      );
      const target = paths.get(key);
      if (key === name || names.length === 0 || target?.item.kind !== 'scalar') return [];
      return [target.containers.length > 0 ? names : names[0]];
    },
  });
}

/** The name that an object gives for a reference's model, or one for each element. */
function modelNamedIn(
  object: object,
  name: string,
  { itemOptions }: Path,
  paths: ClassSchema['paths'],
): unknown {
  const { ref, refPath } = itemOptions;
  const document = asDocument(object);
  if (isDynamic(ref)) {
    const model = ref.call(document, document);
    return isClass(model) ? ((model as unknown as Bag).modelName ?? model.name) : model;
  }
  const key: unknown = typeof refPath === 'function' ? refPath.call(document, document, name) : refPath;
  const steps = String(key).split('.');
  // In a subdocument, the path starts at the document around it.
  return valueAt(object, paths.has(steps[0]) ? steps : steps.slice(-1));
}

function isNameOf(type: Class, name: unknown, listed: readonly unknown[]): boolean {
  // A model may have any name, so where none of the listed ones is like the class's, each may be meant.
  if (listed.includes(name) && modelNameOf(type, listed) === undefined) return true;
  return name != null && modelNameOf(type, [...listed, name]) === name;
}

/** For each item, the class of its document; undefined for an id. */
function classesIn(value: unknown): (Class | undefined)[] {
  const items: unknown[] = value instanceof Map ? [...value.values()] : [value].flat();
  return items
    .map(classOf)
    .map((type) => (type && ('modelName' in type || schemaOf(type)) ? type : undefined));
}

/** Of some names, that of a class's model: its own or a base's, or else the likest, as `books` is for `Book`. */
function modelNameOf(type: Class, names: readonly unknown[]): unknown {
  const { modelName, baseModelName } = type as { modelName?: string; baseModelName?: string };
  const own = [modelName, baseModelName, ...lineageOf(type).map(({ name }) => name)].flatMap(
    (each) => each ?? [],
  );
  const stemOf = (name: unknown): string => lettersOf(name).replace(/(ies|es|[esy])$/, '');
  const alike = names.filter((name) => stemOf(name) !== '' && lettersOf(own[0]).startsWith(stemOf(name)));
  return (
    own.find((name) => names.includes(name)) ??
    alike.sort((a, b) => stemOf(b).length - stemOf(a).length).at(0)
  );
}
