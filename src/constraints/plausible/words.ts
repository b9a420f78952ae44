// The words that suggest a value. To add one, add it to a line, or add a line.
//
// A word matches the end of a property's name, in any case style, and the longest match wins: `firstName` matches
// `billing_first_name`. `user.name` is the property `name` of a class with `User` in its name. A validator or a
// documented format counts as a word too, without its `is`.
import { COUNTRIES, CURRENCIES, LANGUAGES, LOCALES } from '../text/validators/codes';
import { TIME_ZONES } from '../text/validators/dates';
import type { DateMeaning, NumberMeaning, TextMeaning } from './meaning';
import { color, email, fileName, host, ip, oneOf, phone, slug, url, username, zip } from './texts';

const of = (classes: string, name: string): string => classes.replace(/\w+/g, `$&.${name}`);
const PEOPLE =
  'user person author customer client employee contact member profile owner student teacher patient guest admin';
const FIRMS = 'company organization organisation tenant publisher vendor supplier manufacturer brand';
const PRODUCTS = 'product item variant';
const COUNTRIES_ALPHA_3 = 'USA GBR DEU FRA ESP ITA NLD SWE NOR CAN AUS BRA IND JPN MEX POL'.split(' ');

const texts: Record<string, TextMeaning> = {
  'id uuid guid': { isOpaque: true },
  'email mail emailAddress mailAddress': { make: email, real: 'email' },
  'url uri link href website homepage endpoint webhook': { make: url('') },
  'avatar image photo picture logo thumbnail avatarUrl imageUrl photoUrl logoUrl': {
    make: url('.png'),
    kindOf: 'url',
  },
  'host hostname domain domainName fqdn': { make: host },
  'ip ipAddress ipv4': { make: ip },
  'phone telephone tel mobile fax phoneNumber phoneNo mobileNumber mobilePhone': { make: phone },
  slug: { make: slug, real: 'slug' },
  'username login': { make: username, real: 'username' },
  'handle nickname': { real: 'username' },
  'country countryCode country.code iso31661Alpha2 iso31661Alpha3': {
    make: oneOf(COUNTRIES, COUNTRIES_ALPHA_3),
  },
  'currency currencyCode currency.code iso4217CurrencyCode': { make: oneOf(CURRENCIES) },
  'language lang languageCode language.code iso6391': { make: oneOf(LANGUAGES) },
  locale: { make: oneOf(LOCALES, LANGUAGES) },
  'timezone tz': { make: oneOf(TIME_ZONES) },
  'zip zipCode postcode postalCode': { make: zip, real: 'zip' },
  'color colour hexColor': { make: color },
  filename: { make: fileName },

  'firstName givenName forename': { real: 'firstName' },
  'lastName familyName surname': { real: 'lastName' },
  [`fullName displayName realName author ${of(PEOPLE, 'name')}`]: { real: 'fullName' },
  'authorName customerName contactName ownerName recipientName holderName': { real: 'fullName' },
  'jobTitle occupation profession': { real: 'jobTitle' },
  [`${FIRMS} companyName organizationName employer ${of(FIRMS, 'name')}`]: { real: 'company' },
  [`product productName ${of(PRODUCTS, 'name')} ${of(PRODUCTS, 'title')}`]: { real: 'product' },
  'department category categoryName department.name category.name': { real: 'department' },
  'street address streetAddress addressLine address.line': { real: 'street' },
  'address2 addressLine2 address.line2 street2 apartment': { real: 'secondaryAddress' },
  'city town cityName city.name': { real: 'city' },
  'province address.state address.region': { real: 'state' },
  'countryName country.name': { real: 'country' },
  'tag label keyword tag.name': { real: 'noun' },
  name: { real: 'label' },
  'title subject headline heading caption': { real: 'title' },
  'description summary comment note notes message remark reason excerpt bio text': { real: 'sentence' },
  'body content': { real: 'paragraph' },
};

const numbers: Record<string, NumberMeaning> = {
  id: { range: [1, 9999], isOpaque: true },
  'page pageNumber pageNum pageNo': { range: [1, 1], inText: true },
  'offset skip pageIndex': { range: [0, 0], inText: true },
  'limit take pageSize perPage': { range: [10, 100], inText: true },
  'quantity qty count': { range: [1, 10], inText: true },
  'position rank priority level order sort index version': { range: [1, 10] },
  age: { range: [18, 80], inText: true },
  'price amount cost fee total subtotal balance': { range: [5, 500], places: 2, inText: true },
  cents: { range: [500, 50_000], inText: true },
  salary: { range: [30_000, 150_000], inText: true },
  'percent percentage pct': { range: [0, 100], inText: true },
  'discount tax vat': { range: [1, 25] },
  'ratio probability opacity': { range: [0, 1], places: 2 },
  'rating stars': { range: [1, 5] },
  'latitude lat': { range: [-90, 90], places: 6, inText: true },
  'longitude lng lon': { range: [-180, 180], places: 6, inText: true },
  // A year follows the clock. This range serves where the constraints rule that out.
  year: { range: [1990, 2020], inText: true },
  month: { range: [1, 12] },
  day: { range: [1, 28] },
  'weekday dayOfWeek': { range: [1, 6] },
  hour: { range: [0, 23] },
  'minute second': { range: [0, 59] },
  port: { range: [1024, 9999], inText: true },
  'zip zipCode postcode postalCode': { range: [10_000, 99_999] },
  'deleted delFlag': { range: [0, 0] },
};

const BORN: DateMeaning = { days: [-70 * 365, -19 * 365], isDay: true };

const dates: Record<string, DateMeaning> = {
  'birthday birthdate dob': { ...BORN, inText: true },
  'birth born': BORN,
  'created registered joined inserted': { days: [-730, -91], role: 'created', inText: true },
  'create creation registration': { days: [-730, -91], role: 'created' },
  'published placed paid sent approved confirmed verified issued': { days: [-90, -31], follows: 'created' },
  'shipped delivered completed closed cancelled canceled': { days: [-30, -8], follows: 'created' },
  'updated modified edited': { days: [-30, 0], follows: 'created', inText: true },
  'update changed seen login': { days: [-30, 0], follows: 'created' },
  'deleted delete deletion removed': {
    days: [-7, 0],
    follows: 'created',
    whyUnset: 'a date here would mark it as deleted',
  },
  'start starts started begin begins from since after minDate checkIn': {
    days: [-60, -2],
    hours: [8, 12],
    role: 'start',
  },
  'end ends to until till before maxDate checkOut': { days: [2, 60], hours: [13, 18], follows: 'start' },
  'ended finished': { days: [-1, 0], hours: [13, 18], follows: 'start' },
  'expiry expiration deadline': { days: [30, 365], follows: 'created', inText: true },
  'expires expire expired exp due scheduled next': { days: [30, 365], follows: 'created' },
};

/** Booleans that have one plausible value. */
const flags: Record<string, boolean> = { 'deleted removed delFlag': false };

export const WORDS = { texts, numbers, dates, flags };

/** For the names that have no word above. */
export const ANY_NUMBER: NumberMeaning = { range: [1, 100], isOpaque: true };
export const ANY_DATE: DateMeaning = { days: [-90, 0] };

/** At the end of a name, these leave it to the word before them: `priceMin`, `emailList`. */
export const QUALIFIERS = 'min max from to net gross value list'.split(' ');
/** After one of these, a name has said what it is: `priceInEuros`, `yearOfBirth`. */
export const PREPOSITIONS = 'of in per for'.split(' ');
/** These give a number the lower or the upper half of its range, so that `minPrice` ≤ `maxPrice`. */
export const LOWER_ENDS = 'min minimum from start'.split(' ');
export const UPPER_ENDS = 'max maximum to end'.split(' ');
/** These make a string or a number a date: the first kind at the end of any name, the second beside a word for a date. */
export const DATE_ENDINGS = 'at date datetime timestamp'.split(' ');
export const DATE_HINTS = 'on date time valid'.split(' ');
/** At the end of a class's name, these don't say what it is about. */
export const CLASS_SUFFIXES =
  'dto entity model input output type args request response body payload schema document create update'.split(
    ' ',
  );
