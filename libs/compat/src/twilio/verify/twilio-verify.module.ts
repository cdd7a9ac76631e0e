import { Module } from '@nestjs/common';
import { VerificationsModule } from '#verifications';
import { VerifyCodesService } from './verify-codes.service.js';
import { VerifyProfilesService } from './verify-profiles.service.js';
import { VerifyServicesController } from './verify-services.controller.js';
import { VerifyVerificationsController } from './verify-verifications.controller.js';

/** Serves Twilio Verify v2, for SMS, on top of the verifications lib. See docs/verifications.md. */
@Module({
  imports: [VerificationsModule],
  controllers: [VerifyServicesController, VerifyVerificationsController],
  providers: [VerifyProfilesService, VerifyCodesService],
})
export class TwilioVerifyModule {}
