import 'class-fixture';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayNotEmpty,
  IsDate,
  IsEmail,
  IsEnum,
  IsInt,
  IsOptional,
  IsPostalCode,
  IsUUID,
  Length,
  Matches,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';

export enum Status {
  Open = 'open',
  Paid = 'paid',
}

export class Address {
  @Length(2, 20) city: string;
  @IsPostalCode('DE') zip: string;
}

export class Customer {
  @IsEmail() email: string;
  @ValidateNested() @Type(() => Address) address: Address;
}

export class Item {
  @Matches(/^SKU-\d{6}$/) sku: string;
  @IsInt() @Min(1) @Max(99) quantity: number;
}

export class Order {
  @IsUUID() id: string;
  @IsEnum(Status) status: Status;
  @IsDate() @Type(() => Date) placedAt: Date;
  @ValidateNested() @Type(() => Customer) customer: Customer;
  @ArrayNotEmpty() @ArrayMaxSize(3) @ValidateNested({ each: true }) @Type(() => Item) items: Item[];
  @IsOptional() @Length(4, 8) coupon?: string;
}
