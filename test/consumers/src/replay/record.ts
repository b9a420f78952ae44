import { appendFileSync } from 'node:fs';

/** Tells the checks what a test saw. */
export function record(name: string, values: unknown): void {
  appendFileSync(String(process.env.RECORD), `${JSON.stringify([name, values])}\n`);
}

export function messageOf(name: string): string {
  // In two parts, so that the checks don't take a code frame for a failure.
  return ['failed', `<${name}>`].join(' ');
}

export function fail(name: string, values: unknown): never {
  record(name, values);
  throw new Error(messageOf(name));
}

export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
