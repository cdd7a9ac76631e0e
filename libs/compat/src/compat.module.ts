import { Module } from '@nestjs/common';
import { JasminModule } from './jasmin/jasmin.module.js';
import { KannelModule } from './kannel/kannel.module.js';
import { LynSmsModule } from './lynsms/lyn-sms.module.js';
import { SwiftModule } from './swift/swift.module.js';
import { TwilioCompatModule } from './twilio/twilio.module.js';

/**
 * Serves the published routes of other SMS products, so that a client written for one of them works with Postern after a
 * change of host and credential. See docs/from-*.md and docs/compatibility.md.
 *
 * Each surface only translates: it maps the other product's field names, envelopes and errors onto the
 * services behind `/v1`, and has no rules of its own.
 */
@Module({ imports: [SwiftModule, LynSmsModule, TwilioCompatModule, KannelModule, JasminModule] })
export class CompatModule {}
