import { Module } from '@nestjs/common';
import { MessagesModule } from '#messages';
import { PlainHttpModule } from '../plain-http/plain-http.module.js';
import { KannelController } from './kannel.controller.js';
import { KannelService } from './kannel.service.js';

/**
 * Kannel is an open-source SMS gateway, whose clients Postern accepts. This module serves its sendsms interface.
 * `test/kannel` compares the two, request by request. See docs/from-kannel.md.
 */
@Module({
  imports: [MessagesModule, PlainHttpModule],
  controllers: [KannelController],
  providers: [KannelService],
})
export class KannelModule {}
