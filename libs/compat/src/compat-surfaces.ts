import type { Surface } from '#access';
import { LYN_SMS_SURFACE } from './lynsms/lyn-sms.surface.js';
import { SWIFT_SURFACE } from './swift/swift.surface.js';
import { TWILIO_SURFACE } from './twilio/twilio.surface.js';

export const COMPAT_SURFACES: readonly Surface[] = [TWILIO_SURFACE, SWIFT_SURFACE, LYN_SMS_SURFACE];
