import type { Surface } from '#access';
import { JASMIN_LOOK_UP_SURFACE, JASMIN_SURFACE } from './jasmin/jasmin.surface.js';
import { KANNEL_SURFACE } from './kannel/kannel.surface.js';
import { LYN_SMS_SURFACE } from './lynsms/lyn-sms.surface.js';
import { SWIFT_SURFACE } from './swift/swift.surface.js';
import { TWILIO_SURFACE } from './twilio/twilio.surface.js';

export const COMPAT_SURFACES: readonly Surface[] = [
  TWILIO_SURFACE,
  SWIFT_SURFACE,
  LYN_SMS_SURFACE,
  KANNEL_SURFACE,
  JASMIN_SURFACE,
  JASMIN_LOOK_UP_SURFACE,
];
