// The order of order.ts without decorators: as classes, and as an interface.
import type { Status } from './order';

export class PlainAddress {
  /** @minLength 5 @maxLength 30 */
  street: string;
  /** @minLength 2 @maxLength 20 */
  city: string;
  /** @format int32 @minimum 10000 @maximum 99999 */
  zip: number;
}

export class PlainItem {
  /** @format uuid */
  id: string;
  /** @minLength 3 @maxLength 20 */
  name: string;
  /** @format int32 @minimum 1 @maximum 99 */
  quantity: number;
}

export class PlainOrder {
  /** @format uuid */
  id: string;
  /** @format email */
  email: string;
  gift: boolean;
  placedAt: Date;
  status: Status;
  address: PlainAddress;
  /** @minItems 5 @maxItems 5 */
  items: PlainItem[];
}

export interface AddressShape {
  /** @minLength 5 @maxLength 30 */
  street: string;
  /** @minLength 2 @maxLength 20 */
  city: string;
  /** @format int32 @minimum 10000 @maximum 99999 */
  zip: number;
}

export interface ItemShape {
  /** @format uuid */
  id: string;
  /** @minLength 3 @maxLength 20 */
  name: string;
  /** @format int32 @minimum 1 @maximum 99 */
  quantity: number;
}

export interface OrderShape {
  /** @format uuid */
  id: string;
  /** @format email */
  email: string;
  gift: boolean;
  placedAt: Date;
  status: Status;
  address: AddressShape;
  /** @minItems 5 @maxItems 5 */
  items: ItemShape[];
}
