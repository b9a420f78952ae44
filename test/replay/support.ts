/** Runs code as if the process had been started with this `FIXTURE_SEED`. */
export async function withSeed<T>(token: string | undefined, run: () => T): Promise<Awaited<T>> {
  const { FIXTURE_SEED: before } = process.env;
  const set = (value: string | undefined) =>
    value === undefined ? delete process.env.FIXTURE_SEED : (process.env.FIXTURE_SEED = value);
  set(token);
  try {
    return await run();
  } finally {
    set(before);
  }
}

export async function failureOf(run: () => unknown): Promise<Error> {
  try {
    await run();
  } catch (error) {
    return error as Error;
  }
  throw new Error('It did not fail.');
}

export function tokenIn(text: string | undefined): string {
  const [, token] = /FIXTURE_SEED=(\S+)/.exec(text ?? '') ?? [];
  if (!token) throw new Error(`No token in: ${text}`);
  return token;
}

/** Calls a test as node:test would. */
export function callAs<T>(name: string, test: (context?: unknown) => T): T {
  return test({ name, diagnostic() {} });
}
