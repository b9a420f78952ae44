import { z } from 'zod';

export const Zip = z.string().regex(/^\d{5}$/);
export const Address = z.object({ zip: Zip, floor: z.string().transform(Number) });
export const User = z
  .object({
    age: z.int().min(18).max(99),
    password: z.string().min(8),
    again: z.string(),
    home: Address,
    others: z.array(Address.describe('Another address')),
    work: Address.refine(({ zip }) => zip !== '00000').optional(),
    pay: z.discriminatedUnion('by', [
      z.object({ by: z.literal('card'), last: Zip }),
      z.object({ by: z.literal('cash') }),
    ]),
  })
  .refine(({ password, again }) => password === again, { path: ['again'] });

export const Search = z.object({
  page: z.coerce.number().int().min(1),
  all: z.coerce.boolean(),
  tags: z.array(z.enum(['a', 'b'])),
  n: z.int().optional(),
});
