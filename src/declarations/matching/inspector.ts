// Asks V8 what JavaScript can't tell: where a class was defined, and which classes exist that nothing exports.
// The session is never closed, nor the debugger turned off: either would spoil V8's coverage figures.
import { Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';
import type { Class } from '../../support/values';
import type { Position } from '../places';
import { pathOf } from './modules';

/** A place in the code as it runs. */
export interface Location {
  readonly script: string;
  readonly position: Position;
  /** The code, which a runner may have compiled in memory. */
  readonly code: () => string;
}

interface Remote {
  readonly objectId?: string;
  readonly type?: string;
  readonly description?: string;
  readonly value?: { scriptId: string; lineNumber: number; columnNumber: number };
}

interface Property {
  readonly name: string;
  readonly value?: Remote;
}

interface Connection {
  readonly session: Session;
  /** The path of each script by its id, once the debugger is on. */
  scripts?: Map<string, string>;
}

const CONNECTION = Symbol.for('class-fixture.inspector');
const HANDOVER = 'class-fixture.inspected';
const objectGroup = 'class-fixture';

/** Kept in the process's first realm, so that Jest's test files, which have one each, share it. */
function connection(): Connection {
  const home = runInThisContext('globalThis') as Record<symbol, Connection | undefined>;
  if (home[CONNECTION]) return home[CONNECTION];
  const session = new Session();
  session.connect();
  return (home[CONNECTION] = { session });
}

/** A session in the same thread answers at once. */
function post<T>(method: string, parameters: object = {}): T {
  let outcome: { error: Error | null; result: unknown } | undefined;
  connection().session.post(method, parameters, (error, result) => (outcome = { error, result }));
  if (!outcome || outcome.error) throw outcome?.error ?? new Error(`${method} gave no answer`);
  return outcome.result as T;
}

function scripts(): Map<string, string> {
  const shared = connection();
  if (shared.scripts) return shared.scripts;
  const paths = (shared.scripts = new Map<string, string>());
  shared.session.on('Debugger.scriptParsed', ({ params }) => paths.set(params.scriptId, params.url));
  post('Debugger.enable', { maxScriptsCacheSize: 0 });
  post('Debugger.setSkipAllPauses', { skip: true });
  return paths;
}

function contextIds(): number[] {
  const { session } = connection();
  const ids: number[] = [];
  const note = ({ params }: { params: { context: { id: number } } }): number =>
    ids.unshift(params.context.id);
  session.on('Runtime.executionContextCreated', note);
  post('Runtime.enable');
  post('Runtime.disable');
  session.off('Runtime.executionContextCreated', note);
  return ids;
}

let ownContext: number | undefined;

/** Hands a value to the inspector, in this realm. `take` gets back what a remote object stands for. */
function inspect<T>(value: unknown, work: (objectId: string, take: (remote: Remote) => unknown) => T): T {
  const box: unknown[] = [value];
  const expression = `globalThis[Symbol.for('${HANDOVER}')]`;
  const boxIn = (contextId: number | undefined): string | undefined =>
    post<{ result: Remote }>('Runtime.evaluate', { expression, contextId, objectGroup }).result.objectId;
  Reflect.set(globalThis, Symbol.for(HANDOVER), box);
  try {
    const boxId = boxIn(ownContext) ?? boxIn((ownContext = contextIds().find(boxIn)));
    const call = (functionDeclaration: string, ...values: Remote[]): Remote =>
      post<{ result: Remote }>('Runtime.callFunctionOn', {
        objectId: boxId,
        functionDeclaration,
        arguments: values.map(({ objectId }) => ({ objectId })),
      }).result;
    return work(call('function () { return this[0]; }').objectId ?? '', (remote) => {
      call('function (value) { this.push(value); }', remote);
      return box.pop();
    });
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(HANDOVER));
    post('Runtime.releaseObjectGroup', { objectGroup });
  }
}

function propertiesOf(objectId: string | undefined): Property[] {
  if (objectId === undefined) return [];
  const { result, internalProperties = [] } = post<{ result: Property[]; internalProperties?: Property[] }>(
    'Runtime.getProperties',
    { objectId, ownProperties: true },
  );
  return [...result, ...internalProperties];
}

function slotOf(objectId: string, slot: string): Remote | undefined {
  return propertiesOf(objectId).find(({ name }) => name === slot)?.value;
}

function codeOf(scriptId: string): string {
  return post<{ scriptSource: string }>('Debugger.getScriptSource', { scriptId }).scriptSource;
}

/** Undefined for a class that no file defines: a built-in one, or a proxy. */
export function locationOf(type: Class): Location | undefined {
  const at = inspect(type, (objectId) => slotOf(objectId, '[[FunctionLocation]]')?.value);
  const script = at && pathOf(scripts().get(at.scriptId));
  if (!at || !script) return undefined;
  return { script, position: [at.lineNumber, at.columnNumber], code: () => codeOf(at.scriptId) };
}

/** The code that last ran under a file's name. */
export function runningCodeOf(script: string): string | undefined {
  const found = [...scripts()].findLast(([, url]) => pathOf(url) === script);
  return found && codeOf(found[0]);
}

/** The functions that the code of a class can see, nearest first. V8 keeps only variables that some function uses. */
export function functionsAround(type: Class, isWanted: (name: string) => boolean): unknown[] {
  return inspect(type, (objectId, take) =>
    propertiesOf(slotOf(objectId, '[[Scopes]]')?.objectId)
      .filter(({ name, value }) => /^\d+$/.test(name) && value?.description !== 'Global')
      .flatMap(({ value }) => propertiesOf(value?.objectId))
      .flatMap(({ name, value }) => (value?.type === 'function' && isWanted(name) ? [take(value)] : [])),
  );
}

/** Every living function. It collects the garbage and walks the heap, so it is slow. */
export function livingFunctions(): unknown[] {
  return inspect(Function.prototype, (prototypeObjectId, take) => {
    const { objects } = post<{ objects: Remote }>('Runtime.queryObjects', { prototypeObjectId, objectGroup });
    return take(objects) as unknown[];
  });
}
