import { Module } from '@nestjs/common';
import { ApiKeysModule } from '#api-keys';
import { BillingModule } from '#billing';
import { BulkModule } from '#bulk';
import { CarriersModule } from '#carriers';
import { MessagesModule } from '#messages';
import { TenantsModule } from '#tenants';
import { LynAccountController } from './lyn-account.controller.js';
import { LynAccountService } from './lyn-account.service.js';
import { LynMessagesController } from './lyn-messages.controller.js';
import { LynMessagesService } from './lyn-messages.service.js';

/**
 * LynSMS is another SMS product, whose clients Postern accepts. This module serves its routes for messages,
 * the account and API keys. Every reply is wrapped as `{ success, data, meta }` (see `LynRoutes`), and
 * errors take the form of `LYN_SMS_SURFACE`.
 *
 * Only the envelopes, the single send and three error codes come from LynSMS's documentation. The other
 * bodies are Postern's own, in the same style. See docs/compatibility.md.
 */
@Module({
  imports: [ApiKeysModule, BillingModule, BulkModule, CarriersModule, MessagesModule, TenantsModule],
  controllers: [LynAccountController, LynMessagesController],
  providers: [LynAccountService, LynMessagesService],
})
export class LynSmsModule {}
