// The specs import these only as types, so it is the reader that loads this file.
export abstract class Pet {
  abstract legs: 2 | 4;
  name: string;
}

export class Dog extends Pet {
  legs: 4;

  bark(): string {
    return `${this.name} barks`;
  }
}

export class Box<T> {
  spares: T[];

  constructor(readonly content: T) {}
}

export default class Collar {
  size: 's' | 'm';
}

export namespace Vet {
  export class Visit {
    at: Date;
  }
}
