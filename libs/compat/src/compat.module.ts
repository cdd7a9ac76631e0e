import { Module } from '@nestjs/common';
import { LynSmsModule } from './lynsms/lyn-sms.module.js';
import { SwiftModule } from './swift/swift.module.js';

/**
 * Swift and LynSMS are other SMS products. This lib serves their published routes under `/api/v1`, so that a
 * client written for either works with Postern after a change of host and key. See docs/compatibility.md.
 *
 * Each surface only translates: it maps the other product's field names, envelopes and errors onto the
 * services behind `/v1`, and has no rules of its own.
 */
@Module({ imports: [SwiftModule, LynSmsModule] })
export class CompatModule {}
