import type { Key } from '../../random/key';
import { Random } from '../../random/random';
import { drawShrinkable, type FixtureState } from '../../api/shrinkable';
import { type Origin, Recorder } from './recorder';
import type { Change, Tape } from './tape';

/** All that it takes to make a value again, but for the draws. */
interface Conditions {
  readonly key: Key;
  readonly now: number;
  /** Whether collections may be smaller than the default `collectionSizeRange` has them. */
  readonly allowsSmall: boolean;
}

export interface Take extends Conditions {
  readonly value: unknown;
  readonly tape: Tape;
}

/** Makes values of one source, each with the record of its draws. It leaves no trace in the fixture. */
export class Maker {
  constructor(
    private readonly source: unknown,
    private readonly state: FixtureState,
  ) {}

  fresh(key: Key, isBiased: boolean): Take {
    const { now } = this.state.openApart(new Random(key));
    const draw = (isBold: boolean): Take =>
      this.make(
        { key, now, allowsSmall: isBold },
        { kind: 'chance', random: new Random(key), isBiased: isBold && isBiased },
      );
    try {
      return draw(true);
    } catch {
      // A callback may count on what `create` gives, such as a first element. A real fault throws again.
      const plain = draw(false);
      return this.vary(plain) ?? plain;
    }
  }

  /** An equal value that shares nothing with the first. */
  again(take: Take): unknown {
    try {
      return this.make(take, { kind: 'tape', tape: take.tape }).value;
    } catch {
      // A source with state of its own may not repeat itself.
      return take.value;
    }
  }

  /** Undefined where the changed draws make no value: an error here must not hide the test's failure. */
  vary({ key, now, tape }: Take, change?: Change): Take | undefined {
    try {
      return this.make({ key, now, allowsSmall: true }, { kind: 'tape', tape, change });
    } catch {
      return undefined;
    }
  }

  private make({ key, now, allowsSmall }: Conditions, origin: Origin): Take {
    const recorder = new Recorder(key, origin);
    const value = drawShrinkable(this.source, this.state, { random: recorder, now, allowsSmall });
    return { key, now, allowsSmall, value, tape: recorder.finish() };
  }
}
