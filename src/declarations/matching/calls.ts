// Finds the call that is running among those in the source: of `typeOf`, or of a method with a type parameter. Type
// arguments are gone at run time.
import { FixtureError } from '../../errors';
import type { TypeId } from '../entries';
import { type Call, innermost, type Position, type Span } from '../places';
import type { Answers } from '../answers/answers';
import { packageOf, textOf, TYPESCRIPT } from '../files';
import { runningCodeOf } from './inspector';
import { pathOf } from './modules';
import type { Scripts } from './scripts';
import { mappingOf, offsetIn } from './source-maps';

export interface Caller {
  readonly script: string;
  /** In the code as it runs. */
  readonly position: Position;
  /** The top of its stack trace, which a runner may have mapped to the source. */
  readonly trace: () => string;
}

/** Where the running call of a function comes from. */
export function callerOf(callee: (...args: never) => unknown): Caller | undefined {
  const capture = (): unknown => {
    const error = new Error();
    Error.captureStackTrace(error, callee);
    return error.stack;
  };
  const { stackTraceLimit } = Error;
  const prepare: unknown = Reflect.get(Error, 'prepareStackTrace');
  let site: NodeJS.CallSite | undefined;
  const mapped = new Error();
  try {
    Error.stackTraceLimit = 1;
    Error.captureStackTrace(mapped, callee);
    Error.prepareStackTrace = (_, sites) => sites;
    [site] = capture() as NodeJS.CallSite[];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    Reflect.set(Error, 'prepareStackTrace', prepare);
  }
  const script = pathOf(site?.getFileName());
  if (!site || !script) return undefined;
  return {
    script,
    position: [(site.getLineNumber() ?? 1) - 1, (site.getColumnNumber() ?? 1) - 1],
    trace: () => String(mapped.stack),
  };
}

export class Calls {
  private readonly found = new Map<string, TypeId>();
  private readonly results = new Map<string, TypeId | undefined>();

  constructor(
    private readonly answers: Answers,
    private readonly scripts: Scripts,
  ) {}

  forget(): void {
    this.found.clear();
    this.results.clear();
  }

  /** @param text What the call was given, if anything. */
  typeAt(caller: Caller | undefined, text: string | undefined): TypeId {
    const source = caller && this.sourceOf(caller);
    if (caller && source) this.scripts.note(source, caller.script);
    const key = [caller?.script, caller?.position, text].join(' ');
    const id = this.found.get(key) ?? this.answers.untimed(() => this.find(caller, source, text));
    this.found.set(key, id);
    return id;
  }

  /** The type that the compiler infers for the result of a method's call. Undefined where the source has no such call. */
  resultAt(caller: Caller, method: string): TypeId | undefined {
    const key = [caller.script, caller.position, '.', method].join(' ');
    if (!this.results.has(key))
      this.results.set(
        key,
        this.answers.untimed(() => this.findResult(caller, method)),
      );
    return this.results.get(key);
  }

  private findResult(caller: Caller, method: string): TypeId | undefined {
    const source = packageOf(caller.script) ? undefined : this.sourceOf(caller);
    if (!source || !textOf(source)?.includes(`.${method}`)) return undefined;
    const all = this.answers.placesIn(source).methodCalls;
    const call = locate(
      all.filter(({ name }) => name === method),
      caller,
      String.raw`\.\s*${method.replace(/\W/g, '.')}(?:\?\.)?`,
    );
    return (
      call && this.answers.described(this.answers.ofMethodCalls(source).roots[all.indexOf(call)] as TypeId)
    );
  }

  private find(caller: Caller | undefined, source: string | undefined, text: string | undefined): TypeId {
    const calls = (source ? [source] : this.sourcesWith(text)).flatMap((file) => this.callsIn(file));
    const named = calls.filter((each) => text !== undefined && each.text === text);
    const isClear = named.length > 0 && named.every(({ type }) => type === named[0].type);
    const call = isClear
      ? named[0]
      : caller && source
        ? locate(calls, caller, String.raw`\btypeOf\)?`)
        : undefined;
    if (call?.type) return call.type;
    if (call && source) throw notConcrete(`${source}:${call.start[0] + 1}`);
    throw notFound(caller ? `${caller.script}:${caller.position[0] + 1}` : 'an unknown place', text);
  }

  private callsIn(file: string): (Call & { readonly type: TypeId | null })[] {
    const { roots } = this.answers.ofFile(file);
    return this.answers.placesIn(file).calls.map((call, index) => ({ ...call, type: roots[index] }));
  }

  /** Where no source map leads to a call, any file of the project may hold it. */
  private sourcesWith(text: string | undefined): string[] {
    const files =
      text === undefined ? [] : this.answers.storesAround().flatMap(({ project }) => [...project.files]);
    return files.filter((file) => ['typeOf', text].every((part) => textOf(file)?.includes(part ?? '')));
  }

  private sourceOf({ script, position }: Caller): string | undefined {
    return this.scripts.sourceOf(script) ?? mappingOf(script, textOf(script))?.originOf(position)?.source;
  }
}

/** @param callee Matches what stands before the bracket of such a call, in compiled code. */
function locate<S extends Span>(
  calls: readonly S[],
  { script, position, trace }: Caller,
  callee: string,
): S | undefined {
  const isInMemory = TYPESCRIPT.test(script);
  const [, line, column] =
    /:(\d+):(\d+)\)?\s*$/.exec(isInMemory ? trace() : '')?.map((digits) => Number(digits) - 1) ?? [];
  const isMapped = line !== undefined && (line !== position[0] || column !== position[1]);
  const traced = isMapped ? innermost(calls, [line, column]) : undefined;
  if (traced) return traced;

  const code = (isInMemory ? runningCodeOf(script) : textOf(script)) ?? '';
  const origin = mappingOf(script, code)?.originOf(position);
  const mapped = origin && innermost(calls, origin.position);
  if (mapped) return mapped;
  // Without a source map, the calls still come in the order of their source.
  const compiled = [...code.matchAll(new RegExp(String.raw`${callee}\s*\(`, 'g'))];
  const offset = offsetIn(code, position);
  const index = compiled.findIndex(
    (match) => match.index <= offset && offset < match.index + match[0].length,
  );
  return compiled.length === calls.length && index >= 0 ? calls[index] : undefined;
}

function notConcrete(place: string): FixtureError {
  return new FixtureError(
    'NO_METADATA',
    `typeOf at ${place} has no type argument, or one that depends on a type parameter.`,
    {
      fix: 'Call it where the type is known, as typeOf<Page<User>>(), and pass the result on.',
    },
  );
}

function notFound(place: string, text: string | undefined): FixtureError {
  const fix =
    text === undefined
      ? `Compile with "sourceMap": true, or give the call the text of its type: typeOf<Address>('Address').`
      : `Give each type a text of its own, written as a plain string: '${text}' names none, or several.`;
  return new FixtureError(
    'NO_METADATA',
    `the call of typeOf at ${place} was not found in a TypeScript source.`,
    {
      fix: `${fix} If the script is older than its source, build again.`,
    },
  );
}
