/** Bounds work by counting steps, never time, so that the outcome is the same on every machine. */
export class Meter {
  constructor(public left: number) {}

  /** False once the steps have run out. */
  spend(steps: number): boolean {
    return (this.left -= steps) >= 0;
  }
}
