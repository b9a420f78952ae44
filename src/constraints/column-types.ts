import type { Scope } from '../gen/scope';
import type { Column } from '../model/storage';
import type { Class } from '../support/values';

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
  /** The form of a string, as OpenAPI names it. */
  readonly format?: string;
  /** The strings to make. */
  readonly pattern?: RegExp;
  /** How any string of the type starts, where that is wider than the pattern. */
  readonly start?: RegExp;
  readonly draw?: ColumnDraw;
  /** Set where the property holds a list of these. A vector's size is the column's length. */
  readonly list?: 'any' | 'vector';
}

const iso = (scope: Scope): string => new Date(scope.now).toISOString();
const point = (scope: Scope): number[] => [scope.random.int(-179, 179), scope.random.int(-89, 89)];
const text = (pattern: RegExp): ColumnType => ({ type: String, pattern });
const drawn = (start: RegExp, draw: ColumnDraw): ColumnType => ({ type: String, start, draw });

const DATE = /^\d{4}-\d\d-\d\d/;
const TIME = /^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?(?![:\d])/;
const ADDRESS = /^[\da-f]*[.:]/i;
const BRACKET = /^[[({]/;

/** GeoJSON of a PostGIS feature type, such as `MultiPolygon` or `PointZ`. */
function geometry(scope: Scope, feature = 'Point'): object {
  const [, name, height] = /^(.*?)(z?)m?$/.exec(feature.toLowerCase()) as string[];
  const [x, y] = point(scope);
  const at = (dx: number, dy: number): number[] => [x + dx, y + dy, ...(height ? [0] : [])];
  const shapes = {
    Point: at(0, 0),
    LineString: [at(0, 0), at(1, 1)],
    Polygon: [[at(0, 0), at(1, 0), at(0, 1), at(0, 0)]],
  };
  const [type, coordinates] = Object.entries(shapes).find(([each]) => name.endsWith(each.toLowerCase())) ?? [
    'Point',
    shapes.Point,
  ];
  if (name === 'geometrycollection')
    return { type: 'GeometryCollection', geometries: [{ type, coordinates }] };
  return name.startsWith('multi')
    ? { type: `Multi${type}`, coordinates: [coordinates] }
    : { type, coordinates };
}

const BY_NAMES: Readonly<Record<string, ColumnType>> = {
  tinyint: { type: Number, bits: 8 },
  'smallint,int2,smallserial': { type: Number, bits: 16 },
  mediumint: { type: Number, bits: 24 },
  'int,integer,int4,serial': { type: Number, bits: 32 },
  'bigint,int8,int64,unsigned big int,bigserial': { type: String, bits: 64 },
  year: { type: Number, bits: 16, bounds: [1901, 2155] },
  'decimal,numeric,dec,fixed,number,smalldecimal': { type: Number, numeric: 'exact' },
  'money,smallmoney': { type: Number, numeric: 'float', bounds: [-200_000, 200_000] },
  // Single precision keeps six digits, and a value should come back as it went in.
  'real,float4,float': { type: Number, numeric: 'float', bounds: [-9999, 9999] },
  'double,double precision,float8,float64': { type: Number, numeric: 'float' },
  'boolean,bool': { type: Boolean },
  'varchar,character varying,varying character,nvarchar,national varchar,varchar2,nvarchar2,string': {
    type: String,
  },
  'char,character,nchar,national char,native character': { type: String, length: 1 },
  tinytext: { type: String, length: 255 },
  'text,mediumtext,longtext,ntext,citext,clob,nclob,enum,simple-enum': { type: String },
  'simple-array,set': { type: String, list: 'any' },
  'vector,halfvec,half_vector,real_vector': {
    type: Number,
    numeric: 'float',
    bounds: [-1, 1],
    list: 'vector',
  },
  cube: { type: Number, numeric: 'float', list: 'any' },
  'uuid,uniqueidentifier': { type: String, format: 'uuid' },
  'json,jsonb,simple-json': { type: Object },
  hstore: { type: Object, pattern: /^"[a-z]{8}"=>"[a-z]{8}"$/ },
  jsonpath: text(/^\$\."[a-z]{8}"$/),
  'timestamp,timestamptz,timestamp with time zone,timestamp without time zone,timestamp with local time zone,datetime,datetime2,datetimeoffset,smalldatetime':
    { type: Date, format: 'date-time', start: DATE },
  date: drawn(DATE, (scope) => iso(scope).slice(0, 10)),
  'time,time without time zone': drawn(TIME, (scope) => iso(scope).slice(11, 19)),
  'timetz,time with time zone': drawn(TIME, (scope) => `${iso(scope).slice(11, 19)}+00`),
  interval: { ...text(/^[1-9]\d{1,3} days$/), start: /^(P|-?\d+[ :])/ },
  'bytea,blob,tinyblob,mediumblob,longblob,binary,varbinary,image,raw,bytes': {
    type: Buffer as unknown as Class,
  },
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
  'geometry,geography': { type: Object, draw: (scope, { feature }) => geometry(scope, feature) },
};

export const COLUMN_TYPES: ReadonlyMap<string, ColumnType> = new Map(
  Object.entries(BY_NAMES).flatMap(([names, type]) => names.split(',').map((name) => [name, type] as const)),
);
