// The rules that rest on a large table: columns' types, and the words of plausible values. Import it through on-demand.ts.
export { columnCheck, describeColumn, narrowByColumn, narrowItemsByColumn, roundedForColumn } from './column';
export { preferPlausible, whyImplausible } from './plausible';
