// What class-transformer stores, and a way to its storage that needs no path inside the package.
import type { Class } from '../../support/values';
import type { Visibility } from '../../model/conversion';

export interface Directed extends Visibility {
  readonly toClassOnly?: boolean;
  readonly toPlainOnly?: boolean;
}

export interface StoredType {
  readonly typeFunction?: (context: object) => unknown;
  readonly options?: {
    readonly keepDiscriminatorProperty?: boolean;
    readonly discriminator?: {
      readonly property: string;
      readonly subTypes: readonly { readonly name: unknown; readonly value: Class }[];
    };
  };
}

export interface StoredTransform {
  readonly transformFn: (...parameters: unknown[]) => unknown;
  readonly options?: Directed;
}

/** By class, then by property; a decorator on the class itself is under `undefined`. */
export type Table<T> = Map<Class, Map<string | undefined, T>>;

export interface TransformerStorage {
  readonly _typeMetadatas: Table<StoredType>;
  readonly _transformMetadatas: Table<StoredTransform[]>;
  readonly _exposeMetadatas: Table<{ options?: Directed }>;
  readonly _excludeMetadatas: Table<{ options?: Directed }>;
}

export type Library = typeof import('class-transformer');

/**
 * class-transformer doesn't export its storage, but each decorator asks one of its maps about the class.
 * Watching for that finds the maps without running any of the user's constructors or transforms.
 */
export function storageBehind({ Type, Transform, Expose, Exclude }: Library): TransformerStorage {
  return {
    _typeMetadatas: tableBehind(Type()),
    _transformMetadatas: tableBehind(Transform(() => undefined)),
    _exposeMetadatas: tableBehind(Expose()),
    _excludeMetadatas: tableBehind(Exclude()),
  };
}

function tableBehind<T>(decorator: PropertyDecorator): Table<T> {
  class Probe {}
  const asked: Table<T>[] = [];
  const has = Object.getOwnPropertyDescriptor(Map.prototype, 'has') as { value: Table<T>['has'] };
  Map.prototype.has = function (this: Table<T>, key: Class): boolean {
    if (key === Probe) asked.push(this);
    return has.value.call(this, key);
  };
  try {
    decorator(Probe.prototype, 'probe');
  } finally {
    Object.defineProperty(Map.prototype, 'has', has);
  }
  asked[0].delete(Probe);
  return asked[0];
}
