// What each database type holds, and where one family of databases differs from the rest.
import type { Scope } from '../gen/scope';
import type { Column, Dialect } from '../model/storage';
import type { Class } from '../support/values';
import { geometry, point, wellKnownText, WKT } from './column-geometry';

type ColumnDraw = (scope: Scope, column: Column) => unknown;

/** What a database type holds. */
export interface ColumnType {
  /** The property's type where nothing else tells. */
  readonly type: Class;
  /** An integer's width. */
  readonly bits?: number;
  readonly numeric?: 'exact' | 'float';
  readonly bounds?: readonly [number, number];
  /** The length where the column gives none. */
  readonly length?: number;
  /** Set where the database pads a shorter value to the column's length. */
  readonly pads?: boolean;
  /** The digits of an exact number where the column gives none. */
  readonly precision?: number;
  /** The milliseconds between two instants that it can tell apart, where the column gives no precision. */
  readonly tick?: number;
  /** The first and the last instant that it holds. */
  readonly span?: readonly [Date, Date];
  /** The form of a string, as OpenAPI names it. */
  readonly format?: string;
  /** The strings to make. */
  readonly pattern?: RegExp;
  /** How any string of the type starts, where that is wider than the pattern. */
  readonly start?: RegExp;
  readonly draw?: ColumnDraw;
  /** For a type that holds no string by nature: what a property that is declared as one gets. */
  readonly drawText?: ColumnDraw;
  /** Set where the property holds a list of these. A vector's size is the column's length. */
  readonly list?: 'any' | 'vector';
  /** Set where the list is stored as one string, with commas between its elements. */
  readonly isJoined?: boolean;
}

const iso = (scope: Scope): string => new Date(scope.now).toISOString();
const text = (pattern: RegExp): ColumnType => ({ type: String, pattern });
const drawn = (start: RegExp, draw: ColumnDraw): ColumnType => ({ type: String, start, draw });

const DATE = /^\d{4}-\d\d-\d\d/;
const TIME = /^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?(?![:\d])/;
const ADDRESS = /^[\da-f]*[.:]/i;
const BRACKET = /^[[({]/;

const BYTES: ColumnType = { type: Buffer as unknown as Class };
const INSTANT: ColumnType = { type: Date, format: 'date-time', start: DATE };
const DECIMAL: ColumnType = { type: Number, numeric: 'exact' };
const VECTOR: ColumnType = { type: Number, numeric: 'float', bounds: [-1, 1], list: 'vector' };
const spatialText: ColumnDraw = (scope, { feature, type }) => wellKnownText(geometry(scope, feature ?? type));
const SPATIAL_TEXT = drawn(WKT, spatialText);

/** Each key lists the names of one type, with commas between them. */
function byName(types: Record<string, ColumnType>): ReadonlyMap<string, ColumnType> {
  return new Map(
    Object.entries(types).flatMap(([names, type]) => names.split(',').map((name) => [name, type] as const)),
  );
}

const COMMON = byName({
  tinyint: { type: Number, bits: 8 },
  'smallint,int2,smallserial': { type: Number, bits: 16 },
  mediumint: { type: Number, bits: 24 },
  'int,integer,int4,serial': { type: Number, bits: 32 },
  'bigint,int8,int64,unsigned big int,bigserial': { type: String, bits: 64 },
  year: { type: Number, bits: 16, bounds: [1901, 2155] },
  'decimal,numeric,dec,fixed,number,smalldecimal': DECIMAL,
  'money,smallmoney': { type: Number, numeric: 'float', bounds: [-200_000, 200_000] },
  // Single precision keeps six digits, and a value should come back as it went in.
  'real,float4,float': { type: Number, numeric: 'float', bounds: [-9999, 9999] },
  'double,double precision,float8,float64': { type: Number, numeric: 'float' },
  'boolean,bool': { type: Boolean },
  'varchar,character varying,varying character,nvarchar,national varchar,varchar2,nvarchar2,string': {
    type: String,
  },
  'char,character,nchar,national char,native character': { type: String, length: 1, pads: true },
  tinytext: { type: String, length: 255 },
  'text,mediumtext,longtext,ntext,citext,clob,nclob,enum,simple-enum': { type: String },
  'simple-array,set': { type: String, list: 'any', isJoined: true },
  'vector,halfvec,half_vector,real_vector': VECTOR,
  cube: { type: Number, numeric: 'float', list: 'any' },
  'uuid,uniqueidentifier': { type: String, format: 'uuid' },
  'json,jsonb,simple-json': { type: Object },
  hstore: { type: Object, pattern: /^"[a-z]{8}"=>"[a-z]{8}"$/ },
  jsonpath: text(/^\$\."[a-z]{8}"$/),
  'timestamp,timestamptz,timestamp with time zone,timestamp without time zone,timestamp with local time zone,datetime2,datetimeoffset':
    INSTANT,
  datetime: { ...INSTANT, tick: 1000 },
  smalldatetime: { ...INSTANT, tick: 60_000 },
  date: drawn(DATE, (scope) => iso(scope).slice(0, 10)),
  'time,time without time zone': drawn(TIME, (scope) => iso(scope).slice(11, 19)),
  'timetz,time with time zone': drawn(TIME, (scope) => `${iso(scope).slice(11, 19)}+00`),
  interval: { ...text(/^[1-9]\d{1,3} days$/), start: /^(P|-?\d+[ :])/ },
  'bytea,blob,mediumblob,longblob,varbinary,image,raw,bytes': BYTES,
  tinyblob: { ...BYTES, length: 255 },
  binary: { ...BYTES, length: 1, pads: true },
  'inet,inet4': { type: String, format: 'ipv4', start: ADDRESS },
  inet6: { type: String, format: 'ipv6', start: ADDRESS },
  cidr: text(/^10\.1?[1-9]?\d\.[1-9]?\d\.0\/24$/),
  macaddr: text(/^02(:[0-9a-f]{2}){5}$/),
  macaddr8: text(/^02(:[0-9a-f]{2}){7}$/),
  'varbit,bit varying': text(/^[01]+$/),
  bit: { ...text(/^[01]+$/), length: 1 },
  xml: text(/^<value>[a-z]{8}<\/value>$/),
  'tsvector,tsquery,ltree': text(/^[a-z]{8}$/),
  'int4range,int8range,numrange': text(/^\[[1-9],[1-9]\d\)$/),
  'daterange,tsrange,tstzrange': drawn(BRACKET, (scope) => `[${iso(scope).slice(0, 10)},)`),
  'int4multirange,int8multirange,nummultirange': text(/^\{\[[1-9],[1-9]\d\)\}$/),
  'datemultirange,tsmultirange,tstzmultirange': drawn(BRACKET, (scope) => `{[${iso(scope).slice(0, 10)},)}`),
  point: drawn(BRACKET, (scope) => `(${point(scope).join()})`),
  line: text(/^\{[1-9],[1-9],\d\}$/),
  circle: text(/^<\(\d,\d\),[1-9]>$/),
  'lseg,box': text(/^\(\([5-9],[5-9]\),\([0-4],[0-4]\)\)$/),
  'path,polygon': text(/^\(\(0,0\),\([1-9],0\),\(0,[1-9]\)\)$/),
  'geometry,geography': {
    type: Object,
    draw: (scope, { feature }) => geometry(scope, feature),
    drawText: spatialText,
  },
  'linestring,multipoint,multilinestring,multipolygon,geometrycollection': SPATIAL_TEXT,
});

const BY_DIALECT: Partial<Record<Dialect, ReadonlyMap<string, ColumnType>>> = {
  mysql: byName({
    'varchar,nvarchar,national varchar': { type: String, length: 255 },
    'char,nchar,national char': { type: String, length: 1 },
    text: { type: String, length: 65_535 },
    varbinary: { ...BYTES, length: 255 },
    'decimal,numeric,dec,fixed': { ...DECIMAL, precision: 10 },
    timestamp: { ...INSTANT, tick: 1000, span: [new Date('1970-01-02'), new Date('2038-01-18')] },
    bit: { ...BYTES, bits: 2, bounds: [0, 1], draw: ({ random }) => Buffer.of(random.int(0, 1)) },
    vector: { ...VECTOR, length: 2048 },
    'geometry,point,polygon': SPATIAL_TEXT,
  }),
  sqlite: byName({ datetime: INSTANT }),
  mssql: byName({
    'varchar,nvarchar': { type: String, length: 255 },
    tinyint: { type: Number, bits: 8, bounds: [0, 255] },
    'decimal,numeric,dec': { ...DECIMAL, precision: 18 },
    datetime: { ...INSTANT, tick: 10 },
    bit: { type: Boolean },
    'geometry,geography': SPATIAL_TEXT,
  }),
};

export function columnTypeOf({ type, dialect }: Column): ColumnType | undefined {
  return (dialect && BY_DIALECT[dialect]?.get(type)) ?? COMMON.get(type);
}

/** The milliseconds between two instants that a column can tell apart. */
export function tickOf(column: Column): number {
  const known = columnTypeOf(column);
  if (known?.type !== Date) return 1;
  // SQLite takes a precision, and ignores it.
  if (column.precision === undefined || column.dialect === 'sqlite') return known.tick ?? 1;
  return 10 ** Math.max(0, 3 - column.precision);
}
