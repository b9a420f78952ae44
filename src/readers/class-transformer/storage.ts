import { once } from '../../support/once';
import type { Class } from '../../support/values';
import type { Transform, Visibility } from '../../model/conversion';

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

/** By class, then by property; a decorator on the class itself is under `undefined`. */
export type Table<T> = Map<Class, Map<string | undefined, T>>;

export interface TransformerStorage {
  readonly _typeMetadatas: Table<StoredType>;
  readonly _transformMetadatas: Table<{ transformFn: Transform['apply']; options?: Directed }[]>;
  readonly _exposeMetadatas: Table<{ options?: Directed }>;
  readonly _excludeMetadatas: Table<{ options?: Directed }>;
}

type Library = typeof import('class-transformer');

// Only a real module loader sets `filename`. A bundler may have picked the ESM build, with its own storage.
const isBundled = typeof module === 'undefined' || typeof module.filename !== 'string';

const library = once(() => require('class-transformer') as Library);

function storageOfCjsBuild(): TransformerStorage {
  return (require('class-transformer/cjs/storage.js') as { defaultMetadataStorage: TransformerStorage })
    .defaultMetadataStorage;
}

export const transformerStorage = once((): TransformerStorage =>
  isBundled ? storageInUse() : storageOfCjsBuild(),
);

// Under Jest it is taken now, beside the user's own imports: after `resetModules`, `require` gives a new, empty one.
if (!isBundled && process.env.JEST_WORKER_ID !== undefined) transformerStorage();

const loadedLater = once(() => ({ ...library(), storage: isBundled ? undefined : storageOfCjsBuild() }));

/** class-transformer's own `plainToInstance`, on the storage that the user's classes are in. */
export function plainToInstance(type: Class, plain: unknown, options: object): unknown {
  const { plainToInstance: convert, storage } = loadedLater();
  if (!storage || storage === transformerStorage()) return convert(type as new () => unknown, plain, options);
  const own = { ...storage };
  Object.assign(storage, transformerStorage());
  try {
    return convert(type as new () => unknown, plain, options);
  } finally {
    Object.assign(storage, own);
  }
}

/**
 * class-transformer doesn't export its storage, but each decorator asks one of its maps about the class.
 * Watching for that finds the maps without running any of the user's constructors or transforms.
 */
function storageInUse(): TransformerStorage {
  const { Type, Transform, Expose, Exclude } = library();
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
