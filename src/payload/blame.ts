// Tells a fault that the way through JSON caused from one that the user asked for.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { type Violation, violationsAt } from '../engine/finishing/validate';
import type { ClassModel } from '../model/class-model';
import { descend } from '../overrides/edits';
import { valueAt } from '../support/value-at';
import { isObject } from '../support/values';

export function firstStep({ path }: Violation): string {
  return path.split('.', 1)[0];
}

/** `@Fill` is a part of the class, and so not the wish of one test. */
export function isSetByUser(frame: Frame, name: string): boolean {
  const isFilled =
    frame.layout.byName.get(name)?.fill !== undefined && descend(frame.edits, name).length === 0;
  return frame.isUsers(name) && !isFilled;
}

/** Whether a value that a query string can't hold may be left out, as far as its type and the user are concerned. */
export function isSpare(frame: Frame | undefined, name: string, value: unknown): boolean {
  if (!frame || frame.isUsers(name)) return false;
  return frame.layout.byName.get(name)?.isOptional === true || (Array.isArray(value) && value.length === 0);
}

export class Blame {
  /** By property, the paths at which the object was invalid before it was written. */
  private readonly known = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly run: Run,
    private readonly model: ClassModel,
    private readonly object: object,
  ) {}

  isNew(violation: Violation): boolean {
    return !this.isUsers(violation.path) && !this.knownAt(firstStep(violation)).has(violation.path);
  }

  private knownAt(name: string): ReadonlySet<string> {
    let paths = this.known.get(name);
    if (!paths) {
      const property = this.model.properties.get(name);
      const violations = property ? violationsAt(this.run, property, this.object) : [];
      this.known.set(name, (paths = new Set(violations.map(({ path }) => path))));
    }
    return paths;
  }

  /** The innermost object on the path that the fixture made knows who set it. */
  private isUsers(path: string): boolean {
    let at: unknown = this.object;
    let isUsers = false;
    for (const step of path.split('.')) {
      if (!isObject(at)) break;
      const frame = this.run.frames?.get(at);
      if (frame) isUsers = isSetByUser(frame, step);
      at = valueAt(at, [step]);
    }
    return isUsers;
  }
}
