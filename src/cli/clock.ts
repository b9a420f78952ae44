import { show } from '../support/words';
import { usageError } from './problems';

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

/** Stricter than `Date.parse`, which reads a time with no offset as the machine's, and 30 February as March. */
export function parseClock(text: string): Date {
  const [, day, time = '00:00', seconds = '00', fraction = '', hours = '+00', minutes = '00'] =
    ISO.exec(text) ?? [];
  const local = `${day}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const clock = new Date(`${local}${hours}:${minutes}`);
  if (!Number.isNaN(clock.getTime()) && new Date(`${local}Z`).toJSON() === `${local}Z`) return clock;
  throw usageError(
    `--clock must be a real date in ISO 8601 form, but is ${show(text)}.`,
    'Write it as 2030-01-31, 2030-01-31T12:00:00Z or 2030-01-31T12:00:00+01:00.',
  );
}
