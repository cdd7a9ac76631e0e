import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AppsModule } from '#apps';
import { MessagesModule } from '#messages';
import { CodeSendingService } from './code-sending.service.js';
import { VerificationProfile } from './profiles/verification-profile.entity.js';
import { VerificationProfilesRepository } from './profiles/verification-profiles.repository.js';
import { VerificationProfilesService } from './profiles/verification-profiles.service.js';
import { VerificationCleanupTask } from './verification-cleanup.task.js';
import { VerificationEraser } from './verification-eraser.js';
import { Verification } from './verification.entity.js';
import { VerificationsController } from './verifications.controller.js';
import { VerificationsRepository } from './verifications.repository.js';
import { VerificationsService } from './verifications.service.js';

/**
 * One-time codes. `CodeSendingService` sends one as an ordinary message whose stored body has the code masked, and
 * `VerificationsService` checks what the person entered.
 */
@Module({
  imports: [AppsModule, MessagesModule, TypeOrmModule.forFeature([Verification, VerificationProfile])],
  controllers: [VerificationsController],
  providers: [
    CodeSendingService,
    VerificationsService,
    VerificationsRepository,
    VerificationProfilesService,
    VerificationProfilesRepository,
    VerificationCleanupTask,
    VerificationEraser,
  ],
  exports: [CodeSendingService, VerificationsService, VerificationProfilesService],
})
export class VerificationsModule {}
