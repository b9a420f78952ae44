// Which call of faker gives each kind of real-looking text.
import { FixtureError } from '../errors';

type Texts<Name extends string> = Readonly<Record<Name, () => string>>;

interface Person {
  readonly firstName: string;
  readonly lastName: string;
  readonly sex: string;
}

/** What is used of a faker with a locale. Versions 8 to 10 all have it. */
export interface LocalisedFaker {
  readonly person: Texts<'sexType' | 'jobTitle'> & {
    firstName(sex: string): string;
    lastName(sex: string): string;
    fullName(person: Person): string;
  };
  readonly internet: { email(person: Person): string };
  readonly company: Texts<'name'>;
  readonly commerce: Texts<'productName' | 'department'>;
  readonly location: Texts<'streetAddress' | 'secondaryAddress' | 'city' | 'state' | 'zipCode' | 'country'>;
  readonly word: Texts<'noun' | 'adjective'>;
  readonly lorem: Texts<'sentence' | 'paragraph'> & { words(count: { min: number; max: number }): string };
  readonly helpers: { slugify(text: string): string };
}

/** Every text about a person starts with these draws, so one stream gives one person. */
function personOf({ person }: LocalisedFaker): Person {
  const sex = person.sexType();
  return { sex, firstName: person.firstName(sex), lastName: person.lastName(sex) };
}

/** Faker's own domains are real ones, so only the part before the `@` is taken. */
const mailbox = (faker: LocalisedFaker): string =>
  faker.internet.email(personOf(faker)).split('@')[0].toLowerCase();
const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** By the kinds that the table of plausible words names. */
const TEXTS: Readonly<Record<string, (faker: LocalisedFaker) => string>> = {
  firstName: (faker) => personOf(faker).firstName,
  lastName: (faker) => personOf(faker).lastName,
  fullName: (faker) => faker.person.fullName(personOf(faker)),
  username: mailbox,
  email: (faker) => `${mailbox(faker)}@example.com`,
  jobTitle: ({ person }) => person.jobTitle(),
  company: ({ company }) => company.name(),
  product: ({ commerce }) => commerce.productName(),
  department: ({ commerce }) => commerce.department(),
  street: ({ location }) => location.streetAddress(),
  secondaryAddress: ({ location }) => location.secondaryAddress(),
  city: ({ location }) => location.city(),
  state: ({ location }) => location.state(),
  zip: ({ location }) => location.zipCode(),
  country: ({ location }) => location.country(),
  noun: ({ word }) => word.noun(),
  label: ({ word }) => capitalised(word.noun()),
  slug: ({ helpers, word }) => {
    const slug = helpers.slugify(`${word.adjective()} ${word.noun()} ${word.noun()}`).toLowerCase();
    // Nothing is left of a script other than Latin.
    return /^[a-z\d]+(-[a-z\d]+)*$/.test(slug) ? slug : '';
  },
  title: ({ lorem }) => capitalised(lorem.words({ min: 2, max: 5 })),
  sentence: ({ lorem }) => lorem.sentence(),
  paragraph: ({ lorem }) => lorem.paragraph(),
};

/** Undefined where the locale has no such text, as some have no postal codes. */
export function realText(faker: LocalisedFaker, kind: string): string | undefined {
  try {
    return TEXTS[kind](faker) || undefined;
  } catch (error) {
    // Faker's own error has no name to tell it by. Ours comes from the stream, while a value is shrunk.
    if (error instanceof FixtureError) throw error;
    return undefined;
  }
}
