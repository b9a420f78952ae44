import { NO_EDITS } from './edits';
import type { Frame } from './frame';
import type { Run, Vacancy } from './run';
import { force } from './supply';

/** Takes the places that this object's own `derive` calls are to fill, in the order of the calls. */
export function takeVacancies(run: Run, frame: Frame, from: number): Vacancy[] {
  const open = run.vacancies?.splice(from) ?? [];
  const own = frame.edits.flatMap(({ key, action }) =>
    key === undefined && action.kind === 'derivation' ? [action.of] : [],
  );
  run.vacancies?.push(...open.filter(({ override }) => !own.includes(override)));
  return own.flatMap((derivation) => open.filter(({ override }) => override === derivation));
}

/** Computes each in turn. One that reads a later one's property has that computed first. */
export function deriveAll(run: Run, frame: Frame, vacancies: readonly Vacancy[]): void {
  const pending = new Map<Vacancy, (() => void) | undefined>();
  const derive = (vacancy: Vacancy): void => {
    const { override, assign } = vacancy;
    const removeTrap = pending.get(vacancy);
    if (!pending.delete(vacancy) || override.kind !== 'derived') return;
    removeTrap?.();
    assign(force(run, override.compute(frame.object as never), NO_EDITS));
  };
  vacancies.forEach((vacancy, index) =>
    pending.set(vacancy, index > 0 ? trap(vacancy, () => derive(vacancy)) : undefined),
  );
  try {
    vacancies.forEach(derive);
  } finally {
    for (const removeTrap of pending.values()) removeTrap?.();
  }
}

/** Calls a function before the vacant property is first read. Returns what takes the trap away again. */
function trap({ frame, name }: Vacancy, onRead: () => void): (() => void) | undefined {
  if (!frame || name === undefined) return undefined;
  const { object } = frame;
  const before = Object.getOwnPropertyDescriptor(object, name);
  const get = (): unknown => (onRead(), object[name]);
  if (!Reflect.defineProperty(object, name, { get, configurable: true })) return undefined;
  return () => {
    if (before) Object.defineProperty(object, name, before);
    else delete object[name];
  };
}
