// Values for spatial columns: GeoJSON, and well-known text (WKT).
import type { Scope } from '../gen/scope';

type Coordinates = readonly number[] | readonly Coordinates[];

type Geometry =
  | { readonly type: string; readonly coordinates: Coordinates }
  | { readonly type: 'GeometryCollection'; readonly geometries: readonly Geometry[] };

/** How well-known text starts. */
export const WKT = /^\s*((multi)?(point|linestring|polygon)|geom(etry)?collection)\b/i;

/** Both within a latitude's range, since databases disagree on which of the two comes first. */
export function point({ random }: Scope): number[] {
  return [random.int(-89, 89), random.int(-89, 89)];
}

/** GeoJSON of a feature type, such as `MultiPolygon` or `PointZ`. */
export function geometry(scope: Scope, feature = 'Point'): Geometry {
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

export function wellKnownText(shape: Geometry): string {
  const name = shape.type.toUpperCase();
  if ('geometries' in shape) return `${name}(${shape.geometries.map(wellKnownText).join()})`;
  const spell = (part: Coordinates): string =>
    typeof part[0] === 'number' ? part.join(' ') : `(${(part as Coordinates[]).map(spell).join()})`;
  return name + spell(shape.type === 'Point' ? [shape.coordinates] : shape.coordinates);
}
