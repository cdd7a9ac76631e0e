import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';

const FIND = `SELECT id, last_error AS "lastError" FROM carriers WHERE id = ANY ($1) AND last_error IS NOT NULL ORDER BY id`;
const REPLACE = 'UPDATE carriers SET last_error = $3 WHERE id = $1 AND last_error = $2';

@Injectable()
export class CarrierErrorsRepository {
  constructor(private readonly database: DatabaseService) {}

  find(tx: Tx, carrierIds: readonly string[]): Promise<{ id: string; lastError: string }[]> {
    return this.database.query(FIND, [carrierIds], tx);
  }

  /** Changes nothing if the carrier has had another error since. */
  async replace(tx: Tx, carrierId: string, oldError: string, newError: string): Promise<void> {
    await this.database.query(REPLACE, [carrierId, oldError, newError], tx);
  }
}
