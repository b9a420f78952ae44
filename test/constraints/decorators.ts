import * as classValidator from 'class-validator';
import { Item, Status } from '../shop';

const v: Record<string, any> = classValidator;

/** The arguments of the decorators that need some, before their validation options. */
const ARGUMENTS: Record<string, unknown[]> = {
  Equals: ['x'],
  NotEquals: ['x'],
  IsIn: [['a', 'b', 'c']],
  IsNotIn: [['a']],
  IsEnum: [Status],
  IsInstance: [Item],
  IsDivisibleBy: [7],
  Min: [3],
  Max: [3],
  MinDate: [new Date('2999-01-01')],
  MaxDate: [new Date('1999-01-01')],
  Contains: ['seed'],
  NotContains: ['a'],
  IsByteLength: [3, 9],
  Length: [3, 9],
  MinLength: [40],
  MaxLength: [5],
  Matches: [/^[a-c]{4}\d$/],
  IsHash: ['sha256'],
  IsPostalCode: ['NL'],
  IsPassportNumber: ['DE'],
  IsIdentityCard: ['ES'],
  ArrayContains: [['a']],
  ArrayNotContains: [['a']],
  ArrayMinSize: [12],
  ArrayMaxSize: [1],
};

/** These mark a property, or wrap the user's own code; they have no rule to meet. */
export const MARKERS = [
  'Allow',
  'IsOptional',
  'Validate',
  'ValidateBy',
  'ValidateIf',
  'ValidateNested',
  'ValidatePromise',
];

/** Every property decorator of the installed class-validator that has a rule. */
export const RULES = Object.keys(v).filter(
  (name) =>
    /^[A-Z][a-zA-Z0-9]*[a-z0-9][a-zA-Z0-9]*$/.test(name) &&
    /^function/.test(String(v[name])) &&
    name !== 'ValidatorConstraint' &&
    !MARKERS.includes(name),
);

export function decorator(name: string, options?: classValidator.ValidationOptions): PropertyDecorator {
  const args = [...(ARGUMENTS[name] ?? [])];
  const parameters = /\(([^)]*)\)/.exec(String(v[name]))![1].split(',').length;
  args[parameters - 1] = options;
  return v[name](...args);
}
