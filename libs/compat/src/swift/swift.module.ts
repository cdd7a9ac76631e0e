import { Module } from '@nestjs/common';
import { ApiKeysModule } from '#api-keys';
import { SwiftController } from './swift.controller.js';
import { SwiftService } from './swift.service.js';

@Module({
  imports: [ApiKeysModule],
  controllers: [SwiftController],
  providers: [SwiftService],
})
export class SwiftModule {}
