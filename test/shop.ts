import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsBoolean,
  IsDate,
  IsEmail,
  IsEnum,
  IsInt,
  IsOptional,
  IsString,
  IsUUID,
  Length,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';
import '../src';

export enum Status {
  Open = 'open',
  Paid = 'paid',
  Sent = 'sent',
}

export class Address {
  @Length(2, 20) city: string;
  @IsString() zip: string;
}

export class Customer {
  @IsString() name: string;
  @IsEmail() email: string;
  @ValidateNested() @Type(() => Address) address: Address;
}

export class Item {
  @IsString() sku: string;
  @IsInt() @Min(1) @Max(99) quantity: number;
}

export class Coupon {
  @IsString() code: string;
}

export class Order {
  @IsUUID() id: string;
  @IsEnum(Status) status: Status;
  @IsBoolean() gift: boolean;
  @IsDate() @Type(() => Date) placedAt: Date;
  @IsString() label: string;
  @IsString({ each: true }) tags: string[];
  @ValidateNested() @Type(() => Customer) customer: Customer;
  @ArrayMinSize(1) @ArrayMaxSize(5) @ValidateNested({ each: true }) @Type(() => Item) items: Item[];
  @IsOptional() @ValidateNested() @Type(() => Coupon) coupon?: Coupon;
  note = 'none';
}
