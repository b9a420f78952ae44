// Finds the dates of one class that plausible values keep in order.
import type { Timing } from '../constraints/plausible/meaning';
import type { Shape } from './shape';

interface Planned {
  readonly shape: Shape;
}

export interface Dated<P> {
  readonly property: P;
  readonly timing: Timing;
}

/** The dates whose names put them in order, such as `startsAt` and `endsAt`. */
export function datePairsOf<P extends Planned>(
  properties: readonly P[],
): [earlier: Dated<P>, later: Dated<P>][] {
  const dates = properties.flatMap((property) => {
    const { shape } = property;
    return shape.kind === 'value' && shape.timing ? [{ property, timing: shape.timing }] : [];
  });
  return dates.flatMap((later) => {
    const { follows, topic } = later.timing;
    const before = dates.filter(({ timing }) => follows !== undefined && timing.role === follows);
    const earlier = [topic, '']
      .map((each) => before.find(({ timing }) => timing.topic === each))
      .find(Boolean);
    return earlier ? [[earlier, later] as [Dated<P>, Dated<P>]] : [];
  });
}
