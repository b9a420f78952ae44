// Writes parts into the type tree.
import { FixtureError } from '../../errors';
import type { Check } from '../../model/check';
import { type ConstrainedNode, type ExactField } from '../../model/constrained';
import { nodeOfValues, type TypeNode, unionOf } from '../../model/type-tree';
import { once } from '../../support/once';
import {
  type Form,
  isNothing,
  type Later,
  listedValues,
  type ObjectForm,
  type Part,
  typeOfPart,
} from './part';
import { fieldChecks, type Medium, valueCheck } from './rules';
import { throughJson } from './spellings';

const NEVER = unionOf([]);
const IN_JSON: readonly unknown[] = [String, Number, Boolean, Array, Object, undefined];

class TreeWriter implements Medium {
  readonly carry: (value: unknown) => unknown;
  private readonly parts = new WeakMap<Part, ConstrainedNode>();
  private readonly forms = new WeakMap<Form, TypeNode>();

  /** @param isJson Whether the values are to be sent as JSON, so that the tree leaves out what that can't carry. */
  constructor(private readonly isJson: boolean) {
    this.carry = isJson ? throughJson : (value) => value;
  }

  /** The same node each time. */
  readonly nodeOf = (part: Part): TypeNode => {
    const blanks = [...(part.isNullable ? [null] : []), ...(part.isOptional ? [undefined] : [])];
    if (blanks.length > 0 && this.whyEmpty(part)) return nodeOfValues(blanks.slice(0, 1));
    return unionOf([
      tagOf(part) ?? this.presentNodeOf(part),
      ...blanks.map((blank) => nodeOfValues([blank])),
    ]);
  };

  /** A reference that carries the part's checks, so that a form has one node whatever wraps it. */
  private presentNodeOf(part: Part): ConstrainedNode {
    let node = this.parts.get(part);
    if (node) return node;
    const { form, checks, rule, knownAs, name } = part;
    const resolve = (): TypeNode => {
      const why = isNothing(part) ? undefined : this.whyEmpty(part);
      if (why) throw new FixtureError('UNSATISFIABLE', `${why}.`, { fix: NOT_JSON_FIX });
      if (!this.forms.has(form)) this.forms.set(form, this.write(form, name));
      return this.forms.get(form) as TypeNode;
    };
    const all = rule ? [...checks, valueCheck(rule, this)] : checks;
    node = { kind: 'reference', resolve: once(resolve), checks: all, knownAs, schema: part.docs };
    this.parts.set(part, node);
    return node;
  }

  /** Why it has no value but `null` and `undefined`; undefined where it has. */
  private whyEmpty(part: Part): string | undefined {
    const { form } = part;
    if (form.kind === 'union') {
      const reasons = form.members.map((member) => this.whyEmpty(member));
      return reasons.includes(undefined) ? undefined : (reasons.at(0) ?? 'its schema allows no value');
    }
    if (!this.isJson || (form.kind === 'leaf' && form.isCoerced)) return undefined;
    if (listedValues(part)?.every(Number.isNaN)) return "its schema wants NaN, which JSON can't carry";
    const type = typeOfPart(part);
    return IN_JSON.includes(type)
      ? undefined
      : `its schema wants a ${(type as Function).name}, which JSON can't carry`;
  }

  private write(form: Form, name: string | undefined): TypeNode {
    const later = (part: Later): TypeNode => this.nodeOf(part());
    // A collection of what has no value can still be empty.
    const element = (part: Later): TypeNode =>
      this.whyEmpty(part()) && !part().isNullable ? NEVER : later(part);
    switch (form.kind) {
      case 'leaf':
        return form.node;
      case 'union': {
        const members = form.members.filter((member) => !this.whyEmpty(member));
        return { kind: 'union', members: members.map((member) => this.presentNodeOf(member)) };
      }
      case 'object':
        return this.objectOf(form, name);
      case 'tuple': {
        const required = form.elements.findLastIndex((each) => !each().isOptional) + 1;
        const elements = [...form.elements, ...(form.rest ? [form.rest] : [])].map(later);
        return { kind: 'tuple', elements, required, rest: form.rest && form.elements.length };
      }
      case 'record':
      case 'map':
        return { kind: form.kind, key: later(form.key), element: element(form.element) };
      default:
        return { kind: form.kind, element: element(form.element) };
    }
  }

  private objectOf(form: ObjectForm, name: string | undefined): TypeNode {
    const fields = once(() => {
      const parts = new Map([...form.fields].map(([key, part]) => [key, part()]));
      const across = form.rule && fieldChecks(form.rule, parts, this);
      return [...parts].map(([key, part]) => this.fieldOf(key, part, across?.get(key)));
    });
    return {
      kind: 'object',
      name,
      isOpen: form.isOpen,
      get fields() {
        return fields();
      },
    };
  }

  private fieldOf(name: string, part: Part, across: Check | undefined): ExactField {
    const whyEmpty = this.whyEmpty(part);
    const own = whyEmpty ? [] : this.presentNodeOf(part).checks;
    const inside = part.form.kind === 'array' ? part.form.element().docs?.examples : undefined;
    return {
      name,
      type: this.nodeOf(part),
      isOptional: part.isOptional,
      label: 'schema',
      schema: inside ? { examples: [inside], ...part.docs } : part.docs,
      checks: [...own.filter((check) => !check.isTolerated), ...(across ? [across] : [])],
      whyUnset: part.isOptional && !part.isNullable ? whyEmpty : undefined,
    };
  }
}

/** A lone literal stays bare, since that is how the members of a union are told apart and named. */
function tagOf({ form, checks, rule }: Part): TypeNode | undefined {
  if (form.kind !== 'leaf' || form.node.kind !== 'literal' || checks.length > 0 || rule) return undefined;
  return typeof form.node.value === 'bigint' || Number.isNaN(form.node.value) ? undefined : form.node;
}

const NOT_JSON_FIX =
  'Let the schema convert what is sent, as z.coerce.date() does. Or make its output with create, which needs no JSON.';

const WRITERS = { value: new TreeWriter(false), json: new TreeWriter(true) };

export function treeOf(part: Part, isJson: boolean): TypeNode {
  return WRITERS[isJson ? 'json' : 'value'].nodeOf(part);
}
