// Run by .ci/nest-12-schemas, since Nest 11, which the other specs use, has no pipe for schemas.
import * as common from '@nestjs/common';
import * as v from 'valibot';
import { judgedByNest } from './nest';
import { Search, User } from './user';

const { Body, Query, StandardSchemaValidationPipe } = common as any;

const number = v.pipe(v.string(), v.toNumber(), v.integer(), v.minValue(1), v.maxValue(50));
const Page = v.object({ page: number, size: v.optional(number), sort: v.picklist(['asc', 'desc']) });

for (const [name, query] of Object.entries({ zod: Search, valibot: Page })) {
  describe(`Nest 12 with its own pipe, and a query of ${name}`, () => {
    judgedByNest({
      pipe: new StandardSchemaValidationPipe(),
      body: [Body({ schema: User }), User],
      query: [Query({ schema: query }), query],
    });
  });
}
