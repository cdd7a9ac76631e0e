import { Entity, PrimaryColumn } from 'typeorm';

/**
 * A tenant whose opt-out list has had an entry erased. While this table is empty, the check before each send knows that
 * it need not compute any digest.
 */
@Entity('erased_opt_out_lists')
export class ErasedOptOutList {
  @PrimaryColumn('text')
  tenantId!: string;
}
