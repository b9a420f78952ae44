// The payload and the query string of an invalid case, where the server still finds the fault in them.
import { brokenAt, THREW } from '../constraints/judge';
import { ABSENT } from '../engine/run';
import { keyOfViolation, type Violation, violationsOf } from '../engine/finishing/validate';
import type { Check } from '../model/check';
import { payloadOf, sent } from '../payload/create-payload';
import { refusalsOf } from '../payload/pipe';
import { queryFieldsOf, queryStringOf } from '../payload/query';
import { delivered, receive } from '../payload/server';
import type { PropertyPlan } from '../plan/property-plan';
import { orAbsent } from '../search/strategy';
import { valueAt } from '../support/value-at';
import { type Bag, classOf, isObject } from '../support/values';
import type { Breach } from './breaking';
import type { Site } from './sites';
import type { InvalidCase, Payload } from './types';

type Requests = Pick<InvalidCase<unknown>, 'payload' | 'query'>;

export function requestsFor(site: Site, property: PropertyPlan, breach: Breach): Requests {
  const { run, root } = breach.sample;
  const { check } = breach;
  const fault = check?.library ? undefined : new Fault(site, breach);
  const json = fault ? fault.payload() : payloadBreaking(check as Check, property, breach);
  // A transport may have no way to carry the fault, as where a GraphQL scalar refuses it.
  const payload = json && orAbsent(() => sent(run, root, json));
  return { payload: isObject(payload) ? payload : undefined, query: fault?.query() };
}

/** For another library's rule, which no transform comes before: the JSON form, if it arrives with the fault. */
function payloadBreaking(
  check: Check,
  { model, name }: PropertyPlan,
  { sample }: Breach,
): Payload | undefined {
  const { run, root, object } = sample;
  const json = orAbsent(() => payloadOf(run, root));
  const own = { [name]: orAbsent(() => payloadOf(run, object[name])) };
  const isTransported = run.frames?.get(root as object)?.plan.model.transport !== undefined;
  const arrived = isTransported ? orAbsent(() => delivered(run, classOf(object) ?? Object, own)) : own;
  if (!isObject(arrived)) return undefined;
  const carried = Object.create(object, { [name]: { value: arrived[name] } }) as Bag;
  return isObject(json) && brokenAt(model, [check], carried).includes(check.name) ? json : undefined;
}

/** A broken constraint of class-validator's, on its way to the server. */
class Fault {
  /** The object that the server converts: the root, or an element of it. */
  private readonly body: unknown;
  private readonly key: string;
  /** All that is wrong with the body before it is sent. */
  private readonly intended: readonly Violation[];

  constructor(
    private readonly site: Site,
    private readonly breach: Breach,
  ) {
    const { sample, path, constraint } = breach;
    this.body = valueAt(sample.root, site.origin);
    this.key = keyOfViolation({
      path: [...site.steps.slice(site.origin.length), path].join('.'),
      constraint,
    });
    this.intended = violationsOf(sample.run, this.body);
  }

  payload(): Payload | undefined {
    const { path, sample } = this.breach;
    const payload = this.carryingPayload();
    if (payload || path.includes('.') || path in sample.object) return payload;
    // The server fills a missing key from the initialiser, but not a null one.
    sample.object[path] = null;
    const withNull = this.carryingPayload();
    delete sample.object[path];
    return withNull;
  }

  query(): string | undefined {
    const { run, root } = this.breach.sample;
    const fields = this.site.origin.length === 0 ? orAbsent(() => queryFieldsOf(run, root, false)) : ABSENT;
    const query = isObject(fields) ? orAbsent(() => queryStringOf(fields)) : ABSENT;
    if (typeof query !== 'string') return undefined;
    // A number that stays a text breaks more than its bound, and would be refused for that.
    const intended = new Set(this.intended.map(keyOfViolation));
    return this.isFoundIn(fields, (each) => intended.has(keyOfViolation(each)), false) ? query : undefined;
  }

  private carryingPayload(): Payload | undefined {
    const { run, root } = this.breach.sample;
    const json = orAbsent(() => payloadOf(run, root));
    const isIntended = ({ path, constraint }: Violation): boolean =>
      constraint !== THREW && this.intended.some((each) => each.path === path);
    return isObject(json) && this.isFoundIn(valueAt(json, this.site.origin), isIntended) ? json : undefined;
  }

  /** Whether the server reports this fault, and refuses the request for no other reason. */
  private isFoundIn(input: unknown, isIntended: (violation: Violation) => boolean, isBody = true): boolean {
    const { run } = this.breach.sample;
    let received: Bag;
    try {
      received = receive(run, classOf(this.body) ?? Object, input, isBody);
    } catch {
      // A transform that throws on the fault answers with a server error, not with this constraint.
      return false;
    }
    const found = refusalsOf(run, received);
    return found.some((each) => keyOfViolation(each) === this.key) && found.every(isIntended);
  }
}
