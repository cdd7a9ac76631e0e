import { Injectable } from '@nestjs/common';
import { inReach, type Principal } from '#access';
import { Carrier } from '#carriers';
import { DatabaseService } from '#platform';
import { TopErrorDto } from './overview.dto.js';

/** The `ORDER BY` follows the index on error codes, so that each example is a single look-up in it. */
const FIND_ERROR_EXAMPLES = `
  SELECT code AS "errorCode", example.* FROM unnest($2::text[]) AS code, LATERAL (
    SELECT error, id AS "messageId" FROM messages
    WHERE error_code = code AND status = 'failed' AND ($1::text[] IS NULL OR tenant_id = ANY ($1))
    ORDER BY tenant_id DESC, created_at DESC LIMIT 1) example`;

type ErrorExample = Omit<TopErrorDto, 'messages'>;

/** The overview's own reads of the messages and carriers tables. The backlog has `BacklogRepository`. */
@Injectable()
export class OverviewRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Finds one failed message for each error code. A null `tenantIds` means all tenants. */
  findErrorExamples(tenantIds: readonly string[] | null, codes: (string | null)[]): Promise<ErrorExample[]> {
    return this.database.query<ErrorExample>(FIND_ERROR_EXAMPLES, [tenantIds, codes]);
  }

  /** Finds the carriers of the tenants that the caller may see, or of the one that it names, oldest first. */
  findCarriersInReach(caller: Principal, tenantId?: string): Promise<Carrier[]> {
    return this.database.manager.find(Carrier, {
      where: { tenantId: inReach(caller, tenantId) },
      order: { createdAt: 'ASC', id: 'ASC' },
    });
  }
}
