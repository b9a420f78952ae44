// Timing and printing, shared by the measures.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const ROUNDS = 25;
const TURN_MS = 60;
const WARM_UP_TURNS = 5;

export type Contenders = Record<string, () => unknown>;

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;

/** Results are kept, so that the compiler can't leave out the work. */
export const kept: unknown[] = [];

/** @param batch How many calls to make between two looks at the clock. */
function microsecondsEach(make: () => unknown, batch: number): number {
  const start = performance.now();
  let count = 0;
  while (performance.now() - start < TURN_MS) for (let i = 0; i < batch; i++, count++) kept[i] = make();
  return ((performance.now() - start) * 1000) / count;
}

/** The contenders take turns, so a busy spell slows all alike. Gives each round's microseconds, by contender. */
export function race(contenders: Contenders, batch = 100): Record<string, number>[] {
  const round = (): Record<string, number> =>
    Object.fromEntries(
      Object.entries(contenders).map(([name, make]) => [name, microsecondsEach(make, batch)]),
    );
  for (let turn = 0; turn < WARM_UP_TURNS; turn++) round();
  return Array.from({ length: ROUNDS }, round);
}

/** Races the contenders, and prints a table with a column of ratios for each of the baselines among them. */
export function compare(title: string, contenders: Contenders, baselines: string[], batch?: number): void {
  print(title, race(contenders, batch), baselines);
}

/** The same, for contenders that return a promise. */
export async function compareAsync(
  title: string,
  contenders: Contenders,
  baselines: string[],
): Promise<void> {
  const rounds: Record<string, number>[] = [];
  while (rounds.length < WARM_UP_TURNS + ROUNDS) {
    const round: Record<string, number> = {};
    for (const [name, make] of Object.entries(contenders)) {
      const start = performance.now();
      let count = 0;
      for (; performance.now() - start < TURN_MS; count++) kept[0] = await make();
      round[name] = ((performance.now() - start) * 1000) / count;
    }
    rounds.push(round);
  }
  print(title, rounds.slice(WARM_UP_TURNS), baselines);
}

function print(title: string, rounds: Record<string, number>[], baselines: string[]): void {
  const header = [title, 'µs', ...baselines.map((name) => `Against ${name}`)];
  const rows = Object.keys(rounds[0]).map((name) => [
    name,
    median(rounds.map((round) => round[name])).toFixed(2),
    ...baselines.map((baseline) => times(median(rounds.map((round) => round[name] / round[baseline])))),
  ]);
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}

/** Runs one of cold.ts's starts in new processes, and gives the medians of its milliseconds. */
export function coldStart(name: string, count: number): { ours: number; theirs: number; ratio: number } {
  const runs = Array.from({ length: count }, () => {
    const output = execFileSync(process.execPath, [join(__dirname, 'cold.js'), name], { encoding: 'utf8' });
    return JSON.parse(output) as { ours: number; theirs: number };
  });
  return {
    ours: median(runs.map((run) => run.ours)),
    theirs: median(runs.map((run) => run.theirs)),
    ratio: median(runs.map((run) => run.ours / run.theirs)),
  };
}
