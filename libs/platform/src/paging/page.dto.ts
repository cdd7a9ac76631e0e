import { IntegerField, TextField } from '../input/fields.js';
import { ReplyField } from '../openapi/reply-field.js';

/** The query parameters that every paged list takes. */
export class PageQueryDto {
  @IntegerField({ min: 1, max: 1_000_000, optional: true, description: 'From 1.' })
  page?: number;

  @IntegerField({
    min: 1,
    max: 1_000_000_000,
    optional: true,
    description: '20 by default; more than 100 counts as 100.',
  })
  limit?: number;

  @TextField({ max: 200, optional: true, description: "The last page's `nextCursor`, in place of `page`." })
  cursor?: string;
}

/** The fields that every paged list returns beside its rows. */
export class PageDto {
  @ReplyField(42, { optional: true, description: 'Left out when `cursor` was given.' })
  total?: number;

  @ReplyField(1)
  page!: number;

  @ReplyField(20)
  limit!: number;

  @ReplyField('MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy', {
    nullable: true,
    description: 'Null on the last page.',
  })
  nextCursor!: string | null;
}
