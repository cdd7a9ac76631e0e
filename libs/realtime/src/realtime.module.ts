import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { TenantsModule } from '#tenants';
import { RealtimeEventFeed } from './relay/realtime-event-feed.js';
import { RealtimeEventObserver } from './relay/realtime-event.observer.js';
import { RealtimeEventsRepository } from './relay/realtime-events.repository.js';
import { SocketAudience } from './relay/socket-audience.entity.js';
import { SocketAudienceService } from './relay/socket-audience.service.js';
import { SocketAudiencesRepository } from './relay/socket-audiences.repository.js';
import { SocketSessionService } from './sockets/socket-session.service.js';
import { WebSocketListener } from './sockets/web-socket-listener.js';
import { SocketToken } from './tokens/socket-token.entity.js';
import { SocketTokensController } from './tokens/socket-tokens.controller.js';
import { SocketTokensRepository } from './tokens/socket-tokens.repository.js';
import { SocketTokensService } from './tokens/socket-tokens.service.js';

/** Live events at /ws. They cross processes through PostgreSQL alone, with or without Redis. */
/**
 * Streams message events to WebSocket clients at `/ws`. An event often happens in another process than the
 * one that holds the socket, so events travel by PostgreSQL's `NOTIFY` and `LISTEN`, with or without Redis.
 * They are not stored, and a client that is disconnected misses them.
 *
 * - `sockets/` accepts a connection, authenticates it, and subscribes it to the topic of its tenants.
 * - `relay/` carries the events: `RealtimeEventObserver` publishes them, and `RealtimeEventFeed` receives
 *   them.
 * - `tokens/` issues the one-time tokens with which a browser authenticates.
 */
@Module({
  imports: [TypeOrmModule.forFeature([SocketAudience, SocketToken]), TenantsModule],
  controllers: [SocketTokensController],
  providers: [
    SocketAudienceService,
    SocketAudiencesRepository,
    RealtimeEventFeed,
    RealtimeEventObserver,
    RealtimeEventsRepository,
    WebSocketListener,
    SocketSessionService,
    SocketTokensService,
    SocketTokensRepository,
  ],
})
export class RealtimeModule {}
