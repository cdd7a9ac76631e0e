import { Injectable } from '@nestjs/common';
import type { Tx } from '#platform';
import type { OptOutRequest } from './opt-out-request.js';
import { OptOut } from './opt-out.entity.js';
import { OptOutsRepository } from './opt-outs.repository.js';

/**
 * The rules for what a STOP and a START do to the opt-out lists. Several tenants can send from one number,
 * through a loan, a shared carrier, or carriers on one account, so one request can change several
 * lists. Call `OptOutsRepository.lockNumbers` first.
 */
@Injectable()
export class OptOutRequestsService {
  constructor(private readonly optOuts: OptOutsRepository) {}

  /**
   * After a STOP, the tenant that received it may not send to the person from any number, and no other tenant
   * may send to them from the number that they wrote to.
   */
  async applyStop(
    tx: Tx,
    request: OptOutRequest,
    cause: Pick<OptOut, 'source' | 'messageId'>,
  ): Promise<void> {
    const { phoneNumber, heardBy, ownerIds, receivedAt } = request;
    const entry = { phoneNumber, source: cause.source, note: null, stoppedAt: receivedAt };
    await this.optOuts.add(tx, { ...entry, tenantId: heardBy, allSenders: true, messageId: cause.messageId });
    // The message belongs to the tenant that received it, so the other tenants are not told its id.
    for (const tenantId of ownerIds) {
      await this.optOuts.add(tx, { ...entry, tenantId, allSenders: false, messageId: null });
    }
    await this.optOuts.blockSender(tx, request);
    await this.optOuts.updateStoppedAt(tx, request);
  }

  /**
   * A START takes the person off the list of the tenant that received it, and lifts an earlier STOP to the same
   * number for every tenant. A STOP to another of the tenant's numbers goes on binding the others, if a borrower
   * received it or the number is shared.
   */
  async applyStart(tx: Tx, request: OptOutRequest): Promise<void> {
    // A START that was fetched late must not undo a STOP that the person sent after it.
    if (request.receivedAt && (await this.optOuts.hasLaterStop(tx, request))) return;
    const stopHeardBy = await this.optOuts.unblockSender(tx, request);
    await this.optOuts.narrowToOthersStops(tx, request);
    await this.optOuts.deleteLifted(tx, request, stopHeardBy);
  }
}
