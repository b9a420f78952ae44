import { ApiProperty, PartialType } from '@nestjs/swagger';
import { Expose, Transform, Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayNotEmpty,
  ArrayUnique,
  IsArray,
  IsBoolean,
  IsCreditCard,
  IsDate,
  IsDefined,
  IsEmail,
  IsEnum,
  IsIBAN,
  IsIn,
  IsInt,
  IsNotEmpty,
  IsNumber,
  IsOptional,
  IsPositive,
  IsString,
  IsUrl,
  Length,
  Matches,
  Max,
  MaxLength,
  Min,
  MinDate,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { Address, Item, Status } from '../order';

abstract class Payment {
  @IsIn(['card', 'transfer']) kind: string;
  @IsNumber({ maxDecimalPlaces: 2 }) @IsPositive() @Max(10_000) amount: number;
}

class CardPayment extends Payment {
  @IsCreditCard() number: string;
}

class TransferPayment extends Payment {
  @IsIBAN() iban: string;
}

class Customer {
  @Transform(({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value))
  @IsEmail()
  @MaxLength(40)
  email: string;

  @Expose({ name: 'full_name' }) @IsString() @IsNotEmpty() @Length(2, 50) fullName: string;
  @Matches(/^(?=.*[A-Z])(?=.*\d).+$/) @Length(8, 20) password: string;
  @IsOptional() @IsUrl() website?: string;
  @IsDefined() @ValidateNested() @Type(() => Address) address: Address;
}

export class CreateOrderDto {
  @ApiProperty({ enum: Status }) @IsEnum(Status) status: Status;
  @IsDefined() @ValidateNested() @Type(() => Customer) customer: Customer;
  @IsArray()
  @ArrayNotEmpty()
  @ArrayMaxSize(4)
  @ValidateNested({ each: true })
  @Type(() => Item)
  items: Item[];
  @Type(() => Date) @IsDate() @MinDate(new Date('2020-01-01')) deliverAt: Date;
  @Type(() => Number) @IsInt() @Min(1) @Max(5) priority: number;

  @Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value))
  @IsArray()
  @ArrayUnique()
  @IsIn(['fragile', 'cold', 'heavy'], { each: true })
  labels: string[];

  @Transform(({ value }) => (value === 'true' ? true : value === 'false' ? false : value))
  @IsBoolean()
  isGift: boolean;

  @ValidateIf((order: CreateOrderDto) => order.isGift) @IsString() @Length(1, 80) giftMessage?: string;

  @IsDefined()
  @ValidateNested()
  @Type(() => Payment, {
    keepDiscriminatorProperty: true,
    discriminator: {
      property: 'kind',
      subTypes: [
        { name: 'card', value: CardPayment },
        { name: 'transfer', value: TransferPayment },
      ],
    },
  })
  payment: CardPayment | TransferPayment;
}

export class UpdateOrderDto extends PartialType(CreateOrderDto) {}
