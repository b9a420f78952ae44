// Checks the options of `isolate`.
import { invalidOption } from '../errors';
import { tokenBehind } from '../readers/nest-injection';
import { type Class, isClass, isObject, isPlainObject } from '../support/values';
import { didYouMean, show } from '../support/words';
import type { IsolateOptions, Provider } from './types';

/** By token. Of two for one token, the later counts. */
export type Providers = ReadonlyMap<unknown, Exclude<Provider, Class>>;

export function providersIn(options: IsolateOptions = {}): Providers {
  const example = '{ providers: [TheClass, { provide: TOKEN, useValue: 1 }] }';
  if (!isPlainObject(options))
    throw invalidOption(
      `isolate takes options second, but got ${show(options)}.`,
      `Write them as ${example}.`,
    );
  const unknown = Object.keys(options).find((name) => name !== 'providers');
  if (unknown) throw invalidOption(`isolate has no option "${unknown}".`, didYouMean(unknown, ['providers']));
  const { providers = [] } = options as IsolateOptions;
  if (!Array.isArray(providers))
    throw invalidOption(`providers must be an array, but is ${show(providers)}.`, `Write it as ${example}.`);
  return new Map(
    (providers as readonly Provider[]).map((provider, index) => {
      if (isClass(provider)) return [provider, { provide: provider, useClass: provider }];
      if (isProvider(provider)) return [tokenBehind(provider.provide), provider];
      throw invalidOption(
        `providers[${index}] is ${show(provider)}, which is no provider.`,
        'Give a class, or an object with provide and one of useValue, useClass, useFactory and useExisting.',
      );
    }),
  );
}

function isProvider(value: unknown): boolean {
  if (!isObject(value) || value.provide == null) return false;
  return (
    'useValue' in value ||
    isClass(value.useClass) ||
    typeof value.useFactory === 'function' ||
    value.useExisting != null
  );
}
