// Asks a `Type` class of the user's for its column, and has it convert values, without a connection.
import type { Transformer } from '../../model/storage';
import { type Class, isClass, isObject, lineageOf } from '../../support/values';
import type { StoredProperty } from './storage';

export const OWN_TYPE =
  /^(Date|Time|DateTime|BigInt|Blob|Uint8Array|Array|EnumArray|Enum|Json|Integer|SmallInt|TinyInt|MediumInt|Float|Double|Boolean|Decimal|Character|String|Uuid|Text|Interval|Unknown)Type$/;

interface CustomType {
  getColumnType(property: StoredProperty, platform: object): unknown;
  convertToDatabaseValue(value: unknown, platform: object): unknown;
  convertToJSValue(value: unknown, platform: object): unknown;
}

export interface CustomColumn {
  /** The column's type, where the class names one. */
  readonly sql?: string;
  /** Whether the column may hold something else than the property does. */
  readonly converts: boolean;
  readonly transformer?: Transformer;
}

type Size = Pick<StoredProperty, 'length' | 'precision' | 'scale'>;

/** What a platform's methods such as `getVarcharTypeDeclarationSQL` give, where that is not the type in their name. */
const DECLARATIONS: Readonly<Record<string, ((size: Size) => string) | undefined>> = {
  Varchar: ({ length = 255 }) => `varchar(${length})`,
  Char: ({ length = 1 }) => `char(${length})`,
  Decimal: ({ precision = 10, scale = 0 }) => `numeric(${precision},${scale})`,
  DateTime: ({ length }) => (length === undefined ? 'datetime' : `datetime(${length})`),
  Array: () => 'text[]',
};

/** The `Type` class that converts a property's values, if it has one. */
export function converterOf({ customType, type }: StoredProperty): Class | undefined {
  const given = customType ?? type;
  const converter = isObject(given) ? given.constructor : given;
  return isClass(converter) && 'convertToDatabaseValue' in converter.prototype ? converter : undefined;
}

/** The user's own `Type` class, whose input may be anything. */
export function customTypeOf(stored: StoredProperty): Class | undefined {
  const converter = converterOf(stored);
  return converter && !OWN_TYPE.test(converter.name) ? converter : undefined;
}

export function customColumnOf(stored: StoredProperty): CustomColumn | undefined {
  const type = customTypeOf(stored);
  if (!type) return undefined;
  try {
    const given = stored.customType ?? stored.type;
    const instance = (isObject(given) ? given : Reflect.construct(type, [])) as CustomType;
    // What SQL converts on its way into the column can't be held to the column's limits.
    if (overrides(instance, 'convertToDatabaseValueSQL')) return { converts: true };
    const sql = overrides(instance, 'getColumnType') ? instance.getColumnType(stored, PLATFORM) : undefined;
    const converts = overrides(instance, 'convertToDatabaseValue');
    if (typeof sql !== 'string' && stored.columnType === undefined && !extendsOwnType(type))
      return { converts };
    const transformer: Transformer = {
      to: (value) => instance.convertToDatabaseValue(value, PLATFORM),
      from: (value) => instance.convertToJSValue(value, PLATFORM),
    };
    return {
      sql: typeof sql === 'string' ? sql : undefined,
      converts,
      transformer: converts ? transformer : undefined,
    };
  } catch {
    // It needs more of a platform than the stand-in has.
    return { converts: true };
  }
}

function extendsOwnType(type: Class): boolean {
  return lineageOf(type).some(({ name }) => OWN_TYPE.test(name));
}

/** Whether a method is the user's, and not that of a class of MikroORM's. */
function overrides(instance: object, method: string): boolean {
  const owner = lineageOf(instance.constructor as Class).find((each) =>
    Object.hasOwn(each.prototype as object, method),
  );
  const isUsers = owner !== undefined && owner.name !== 'Type' && !OWN_TYPE.test(owner.name);
  return isUsers || Object.hasOwn(instance, method);
}

/** Stands in for the driver's platform, after `init` too, so that a seed gives the same values before and after. */
const PLATFORM: object = new Proxy(
  {},
  {
    get(target, key): unknown {
      const name = /^get(\w+?)(Type)?DeclarationSQL$/.exec(String(key))?.[1];
      if (name === undefined) return Reflect.get(target, key);
      return (size?: Size): string => DECLARATIONS[name]?.(size ?? {}) ?? name.toLowerCase();
    },
  },
);
