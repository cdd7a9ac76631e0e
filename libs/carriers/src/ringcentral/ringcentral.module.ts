import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { CarrierCoreModule } from '../carrier-core.module.js';
import { RingCentralApi } from './api/ringcentral-api.js';
import { RingCentralHttp } from './api/ringcentral-http.js';
import { ConnectAttempt } from './connect/connect-attempt.entity.js';
import { ConnectAttempts } from './connect/connect-attempts.js';
import { ConnectFlow } from './connect/connect-flow.js';
import { ConnectFormRoute } from './connect/connect-pages.js';
import { RingCentralController } from './connect/ringcentral.controller.js';
import { TenantConnections } from './connect/tenant-connections.js';
import { RingCentralConnection } from './connection/connection.entity.js';
import { Connections } from './connection/connections.js';
import { SignOut } from './connection/sign-out.js';
import { TokenRefresher } from './connection/token-refresher.js';
import { RingCentralEventsController } from './events/ringcentral-events.controller.js';
import { RingCentralEvents } from './events/ringcentral-events.js';
import { RingCentralDriver } from './ringcentral.driver.js';
import { SenderLogs } from './sending/sender-logs.js';
import { RingCentralSender } from './sending/sender.entity.js';
import { TextSender } from './sending/text-sender.js';
import { ConnectionKeeper } from './upkeep/connection-keeper.js';
import { SenderList } from './upkeep/sender-list.js';
import { StoreReader } from './upkeep/store-reader.js';
import { Subscriptions } from './upkeep/subscriptions.js';

@Module({
  imports: [
    CarrierCoreModule,
    TypeOrmModule.forFeature([RingCentralConnection, RingCentralSender, ConnectAttempt]),
  ],
  controllers: [RingCentralController, RingCentralEventsController],
  providers: [
    RingCentralDriver,
    RingCentralHttp,
    RingCentralApi,
    Connections,
    TokenRefresher,
    SignOut,
    TextSender,
    SenderLogs,
    ConnectionKeeper,
    SenderList,
    Subscriptions,
    StoreReader,
    RingCentralEvents,
    ConnectAttempts,
    ConnectFlow,
    ConnectFormRoute,
    TenantConnections,
  ],
})
export class RingCentralModule {}
