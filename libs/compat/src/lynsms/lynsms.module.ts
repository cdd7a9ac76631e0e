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

@Module({
  imports: [ApiKeysModule, BillingModule, BulkModule, CarriersModule, MessagesModule, TenantsModule],
  controllers: [LynAccountController, LynMessagesController],
  providers: [LynAccountService, LynMessagesService],
})
export class LynSmsModule {}
