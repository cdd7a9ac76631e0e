import { Injectable } from '@nestjs/common';
import type { CarrierDriver, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import type { DeliveryReceipt } from '../../carrier-events.js';

/**
 * Simulates a carrier, and sends nothing. The last four digits of the recipient choose what seems to happen: 0001 is
 * rejected, 0002 is accepted but not delivered, 0003 succeeds on its second attempt, and any other is delivered.
 */
@Injectable()
export class SandboxDriver implements CarrierDriver {
  capacity(): number {
    return 500;
  }

  async send(_carrier: object, message: OutboundMessage): Promise<SendOutcome> {
    await message.pace(message.segments);
    const ending = message.to.slice(-4);
    if (ending === '0001') {
      return {
        kind: 'rejected',
        error: 'The sandbox rejects numbers that end in 0001',
        code: 'sandbox_rejected',
      };
    }
    if (ending === '0003' && message.attempt === 1) {
      return {
        kind: 'transient',
        error: 'The sandbox fails once for numbers that end in 0003',
        code: 'sandbox_busy',
      };
    }
    const ref = message.messageId.replace('msg_', 'sandbox_');
    const receipt: DeliveryReceipt =
      ending === '0002'
        ? {
            ref,
            status: 'failed',
            error: 'The sandbox does not deliver to numbers that end in 0002',
            code: 'undelivered',
          }
        : { ref, status: 'delivered' };
    return { kind: 'accepted', ref, refs: [ref], receipts: [receipt] };
  }

  test(): Promise<object> {
    return Promise.resolve({});
  }
}
