// Tells whether the files that an answer was made from have changed. Contents decide; times only spare the reading.
// Tests may have replaced the global clocks.
import { performance } from 'node:perf_hooks';
import { statSync } from '../builtins';
import { textOf } from '../files';
import { hashOf } from '../hash';

export interface Input {
  /** Sums up its size and times: see `statOf`. */
  stat: number;
  /** Of its text. Empty for a file that isn't there. */
  hash: string;
  /** For one of the user's sources: the declarations that were used, and a hash of those alone. */
  readonly used?: { readonly keys: readonly string[]; readonly fingerprint: string };
}

export type Inputs = Record<string, Input>;

/** A file that was written this shortly before it was read may be written again without a change of its times. */
const CLOCK_TICK_MS = 2000;
const MISSING = -1;
const UNTRUSTED = 0;

const now = (): number => performance.timeOrigin + performance.now();

export function statOf(path: string): number {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return MISSING;
    return Math.abs(now() - stats.ctimeMs) < CLOCK_TICK_MS
      ? UNTRUSTED
      : stats.size + stats.mtimeMs + stats.ctimeMs;
  } catch {
    // What can't be looked at is as good as missing.
    return MISSING;
  }
}

/** Whether a file is surely as it was, going by two results of `statOf`. */
export function isUntouched(before: number, now: number): boolean {
  return before === now && now !== UNTRUSTED;
}

/** The files as one run of the tests sees them: each is looked at once. */
export class Disk {
  private readonly stats = new Map<string, number>();
  private readonly contents = new Map<string, { readonly text: string | undefined; readonly input: Input }>();

  textOf(path: string): string | undefined {
    return this.read(path).text;
  }

  inputOf(path: string): Input {
    return { ...this.read(path).input };
  }

  /** Begins another run. False where a file that was read has changed since, so that this disk is of no more use. */
  renew(): boolean {
    this.stats.clear();
    const inputs = Object.fromEntries([...this.contents].map(([path, { input }]) => [path, input]));
    return new Disk().check(inputs) !== 'changed';
  }

  /**
   * Whether the inputs still hold. Those that were only touched, or edited elsewhere, are brought up to date, and
   * the result is then `renewed`.
   * @param holds Judges a file whose text has changed.
   */
  check(inputs: Inputs, holds?: (path: string, input: Input) => boolean): 'same' | 'renewed' | 'changed' {
    let outcome: 'same' | 'renewed' = 'same';
    for (const path in inputs) {
      const input = inputs[path];
      if (isUntouched(input.stat, this.statOf(path))) continue;
      const current = this.inputOf(path);
      if (current.hash !== input.hash && !holds?.(path, input)) return 'changed';
      if (current.hash !== input.hash || current.stat !== input.stat) outcome = 'renewed';
      Object.assign(input, current);
    }
    return outcome;
  }

  private statOf(path: string): number {
    let stat = this.stats.get(path);
    if (stat === undefined) this.stats.set(path, (stat = statOf(path)));
    return stat;
  }

  private read(path: string): { readonly text: string | undefined; readonly input: Input } {
    let content = this.contents.get(path);
    if (content) return content;
    // The times are taken first, so that a change during the reading shows next time.
    const stat = this.statOf(path);
    const text = stat === MISSING ? undefined : textOf(path);
    this.contents.set(
      path,
      (content = { text, input: { stat, hash: text === undefined ? '' : hashOf(text) } }),
    );
    return content;
  }
}
