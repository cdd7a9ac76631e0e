import { Module } from '@nestjs/common';
import { BillingModule } from '#billing';
import { MessagesModule } from '#messages';
import { PlainHttpModule } from '../plain-http/plain-http.module.js';
import { JasminController } from './jasmin.controller.js';
import { JasminService } from './jasmin.service.js';

/**
 * Jasmin is an open-source SMS gateway, whose clients Postern accepts. This module serves its HTTP API, as Jasmin's
 * documentation and source describe it. See docs/from-jasmin.md.
 */
@Module({
  imports: [BillingModule, MessagesModule, PlainHttpModule],
  controllers: [JasminController],
  providers: [JasminService],
})
export class JasminModule {}
