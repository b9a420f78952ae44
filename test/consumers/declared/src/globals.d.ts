/** No file imports this one. */
interface Stamp {
  by: 'clerk' | 'machine';
}
