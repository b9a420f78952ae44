// Whether `gen.subclassOf` slows down with the number of classes that are loaded.
import { Type } from 'class-transformer';
import { IsInt, IsString } from 'class-validator';
import { Fixture, gen } from '../../../dist';
import { median, race, times } from '../measure';

const OTHERS = 5000;

abstract class Pet {
  @IsString() name: string;
}

export class Cat extends Pet {
  @IsInt() lives: number;
}

export class Dog extends Pet {
  @IsString() breed: string;
}

const fixture = new Fixture();
const [found, listed] = [gen.subclassOf(Pet), gen.oneOf(Cat, Dog)];

/** Classes can't be unloaded between turns, so each state is timed against a draw that needs no look-up. */
function relativeCost(): number {
  const rounds = race({ found: () => fixture.create(found), listed: () => fixture.create(listed) }, 10);
  return median(rounds.map((round) => round.found / round.listed));
}

const alone = relativeCost();
for (let i = 0; i < OTHERS; i++) {
  class Other {}
  IsString()(Other.prototype, 'name');
  Type(() => String)(Other.prototype, 'name');
}
console.log(
  `\`gen.subclassOf\` with ${OTHERS} other classes loaded, against none: ${times(relativeCost() / alone)}`,
);
