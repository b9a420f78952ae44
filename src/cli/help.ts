export const HELP = `Usage: class-fixture <module> <ExportName> [options]

Writes valid JSON payloads to standard output.

  <module>          A compiled CommonJS or ES module
  <ExportName>      A class, a Gen or a Builder that it exports; may be "default"

Options:
  --count N         How many records to write (default: 1; with --invalid, every case once)
  --start K         The number of the first record, from 0 (default: 0)
  --seed S          A number or a word (default: random, printed on standard error)
  --clock ISO       The instant of every date; UTC unless it has an offset (default: now)
  --format F        json, one array, or ndjson, one record a line (default: json)
  --setup <module>  A module whose default export is a (fixture) => void
  --types           Read the declared types from the TypeScript source
  --values V        random, or plausible for values that suit a property's name (default: random)
  --defaults D      keep or replace initialisers and defaults (default: replace; keep if plausible)
  --max-depth N     How many levels below the root may hold optional objects (default: no limit)
  --strict          Fail where a type would be a guess
  --database TYPE   TypeORM's type of database, such as mariadb
  --validation JSON The options of the server's ValidationPipe, such as {"whitelist":true}
  --invalid         Write invalid cases: { label, path, constraint, payload }
  --explain         Print what is known of each property, and no records
  -h, --help        Print this text
  -v, --version     Print the version

Record K depends only on the seed, the clock and K. To split a run, give every
part the same --seed and --clock, and its own --start.

Example:
  class-fixture dist/order.dto.js OrderDto --count 1000 --format ndjson > orders.ndjson
`;
