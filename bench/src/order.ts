import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsBoolean,
  IsDate,
  IsEmail,
  IsEnum,
  IsInt,
  IsUUID,
  Length,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';

export enum Status {
  Open = 'open',
  Paid = 'paid',
  Sent = 'sent',
}

export class Address {
  @Length(5, 30) street: string;
  @Length(2, 20) city: string;
  @IsInt() @Min(10_000) @Max(99_999) zip: number;
}

export class Item {
  @IsUUID() id: string;
  @Length(3, 20) name: string;
  @IsInt() @Min(1) @Max(99) quantity: number;
}

export class Order {
  @IsUUID() id: string;
  @IsEmail() email: string;
  @IsBoolean() gift: boolean;
  @IsDate() placedAt: Date;
  @IsEnum(Status) status: Status;
  @ValidateNested() @Type(() => Address) address: Address;
  @ArrayMinSize(5) @ArrayMaxSize(5) @ValidateNested({ each: true }) @Type(() => Item) items: Item[];
}
