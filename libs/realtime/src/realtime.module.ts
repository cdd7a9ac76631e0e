import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { RealtimeEventFeed } from './relay/realtime-event-feed.js';
import { RealtimeEventObserver } from './relay/realtime-event.observer.js';
import { SocketAudience } from './relay/socket-audience.entity.js';
import { SocketAudienceService } from './relay/socket-audience.service.js';
import { SocketSessionService } from './sockets/socket-session.service.js';
import { WebSocketListener } from './sockets/web-socket-listener.js';
import { SocketToken } from './tokens/socket-token.entity.js';
import { SocketTokensController } from './tokens/socket-tokens.controller.js';
import { SocketTokensService } from './tokens/socket-tokens.service.js';

/** Live events at /ws. They cross processes through PostgreSQL alone, with or without Redis. */
@Module({
  imports: [TypeOrmModule.forFeature([SocketAudience, SocketToken]), TenantsModule],
  controllers: [SocketTokensController],
  providers: [
    SocketAudienceService,
    RealtimeEventFeed,
    RealtimeEventObserver,
    WebSocketListener,
    SocketSessionService,
    SocketTokensService,
  ],
})
export class RealtimeModule {}
