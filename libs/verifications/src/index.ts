export { CodeSendingService, type VerificationRequest } from './code-sending.service.js';
export { CODE_LENGTH, CODE_PLACEHOLDER } from './one-time-code.js';
export { VERIFICATION_PROFILE_ID, type VerificationProfile } from './profiles/verification-profile.entity.js';
export {
  type ProfileSettings,
  TOO_MANY_PROFILES,
  VerificationProfilesService,
} from './profiles/verification-profiles.service.js';
export { VerificationEraser } from './verification-eraser.js';
export { type Verification, VERIFICATION_ID } from './verification.entity.js';
export { VerificationsModule } from './verifications.module.js';
export { type VerificationChoice, VerificationsService } from './verifications.service.js';
export { NOT_TO_A_SANDBOX } from './verification-errors.js';
