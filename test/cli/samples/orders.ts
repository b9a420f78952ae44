import { Fill, Fixture, gen } from 'class-fixture';
import { Type } from 'class-transformer';
import { IsDate, IsEmail, IsInt, IsUUID, Length, Max, Min, ValidateNested } from 'class-validator';

export class Item {
  @Length(3, 12) sku: string;
  @IsInt() @Min(1) @Max(99) quantity: number;
}

export class Order {
  @IsUUID() id: string;
  @IsEmail() email: string;
  @Type(() => Date) @IsDate() placedAt: Date;
  @ValidateNested({ each: true }) @Type(() => Item) items: Item[];
}

export class Ticket {
  @Fill(gen.sequence()) number: number;
  @Fill(gen.pick(['a', 'b']).unique()) seat: string;
}

export class Impossible {
  @Min(5) @Max(4) n: number;
}

export const dice = gen.int({ min: 1, max: 6 });

const own = new Fixture();
own.freeze(Item);
export const frozenOrder = own.build(Order).with('email', 'ada@example.com');
export const seededOrder = new Fixture({ seed: 'its own' }).build(Order);

export const limit = 5;
