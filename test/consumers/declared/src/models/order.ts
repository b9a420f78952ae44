import { IsArray, IsOptional, IsString } from 'class-validator';
import type { ValidationError } from 'class-validator';
import type { Line, Page } from './line';

export enum Channel {
  Web = 'web',
  Shop = 'shop',
}

export interface Address {
  street: string;
  zip: `${number}-${'N' | 'S'}`;
}

export type Payment = { kind: 'card'; last: number } | { kind: 'cash' } | { kind: 'voucher'; code: string };

export class Order {
  @IsArray() lines: Line[];
  @IsOptional() count: number | null;
  @IsString() status: 'new' | 'old';
  address: Address;
  payments: Payment[];
  totals: Record<Channel, number>;
  page: Page<Channel>;
  stamp: Stamp;
  receipt: Buffer;
  problem?: ValidationError;
}

export function Tagged<B extends new (...args: any[]) => object>(Base: B) {
  return class extends Base {
    tag: 'a' | 'b';
  };
}
