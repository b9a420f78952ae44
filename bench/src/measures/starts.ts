// What is paid once in each process, against class-validator's own import.
import { coldStart, times } from '../measure';

const STARTS = [
  { name: 'create', label: 'Import and first `create`', processes: 15 },
  { name: 'types', label: 'Import of `class-fixture/types` and first `create`, warm cache', processes: 9 },
  { name: 'refusal', label: 'Refusing `@IsMobilePhone @IsMultibyte` with `each`', processes: 5 },
];

// Fills the cache.
coldStart('types', 1);

console.log(
  "| In a new process | ms | class-validator's import, ms | Against it |\n| --- | --- | --- | --- |",
);
for (const { name, label, processes } of STARTS) {
  const { ours, theirs, ratio } = coldStart(name, processes);
  console.log(`| ${label} | ${ours.toFixed(0)} | ${theirs.toFixed(0)} | ${times(ratio)} |`);
}
