import { Module } from '@nestjs/common';
import { ApiKeysModule } from '#api-keys';
import { SwiftController } from './swift.controller.js';
import { SwiftService } from './swift.service.js';

/**
 * Swift is another SMS product, whose clients Postern accepts. This module serves only its routes for API
 * keys and for the user that a key impersonates. Replies have the form `{ data, type }`, and errors that of
 * `SWIFT_SURFACE`. See docs/compatibility.md.
 */
@Module({
  imports: [ApiKeysModule],
  controllers: [SwiftController],
  providers: [SwiftService],
})
export class SwiftModule {}
