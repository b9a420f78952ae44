export class Order {
  rank: 1 | 2 | 3;
}
