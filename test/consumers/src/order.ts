import 'class-fixture';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsDate,
  IsEmail,
  IsEnum,
  IsIBAN,
  IsInt,
  IsMobilePhone,
  IsOptional,
  IsPostalCode,
  IsString,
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
  @IsString() @Length(2, 30) city: string;
  @IsPostalCode('NL') zip: string;
  @IsMobilePhone('de-DE') phone: string;
}

export class Item {
  @Matches(/^SKU-\d{6}$/) sku: string;
  @IsInt() @Min(1) @Max(99) quantity: number;
}

export class Order {
  @IsUUID() id: string;
  @IsEmail() email: string;
  @IsIBAN() iban: string;
  @IsEnum(Status) status: Status;
  @IsDate() @Type(() => Date) placedAt: Date;
  @IsOptional() @IsString() note?: string;
  @ValidateNested() @Type(() => Address) address: Address;
  @ValidateNested({ each: true }) @ArrayMinSize(1) @ArrayMaxSize(3) @Type(() => Item) items: Item[];
}
