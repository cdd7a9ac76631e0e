import { Injectable } from '@nestjs/common';
import type { CarrierDriver, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import type { DeliveryReceipt } from '../../carrier-events.js';

// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- a DTO with no fields refuses every field
export class SandboxConfig {}

/** Sends nothing. The last four digits of the destination choose what seems to happen. */
@Injectable()
export class SandboxDriver implements CarrierDriver {
  capacity(): number {
    return 500;
  }

  async send(_carrier: object, text: OutboundMessage): Promise<SendOutcome> {
    await text.pace(text.segments);
    const ending = text.to.slice(-4);
    if (ending === '0001') {
      return {
        kind: 'rejected',
        error: 'The sandbox rejects numbers that end in 0001',
        code: 'sandbox_rejected',
      };
    }
    if (ending === '0003' && text.attempt === 1) {
      return {
        kind: 'transient',
        error: 'The sandbox fails once for numbers that end in 0003',
        code: 'sandbox_busy',
      };
    }
    const ref = text.messageId.replace('msg_', 'sandbox_');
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
