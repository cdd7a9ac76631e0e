import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { MessagesModule } from '#messages';
import { TenantsModule } from '#tenants';
import { BalanceController } from './balance/balance.controller.js';
import { BalanceService } from './balance/balance.service.js';
import { BalanceGate } from './balance/balance-gate.js';
import { RefundObserver } from './balance/refund.observer.js';
import { BalancePart } from './ledger/balance-part.entity.js';
import { LedgerEntry } from './ledger/ledger-entry.entity.js';
import { LedgerRepository } from './ledger/ledger.repository.js';
import { Price } from './prices/price.entity.js';
import { PricesController } from './prices/prices.controller.js';
import { PricesService } from './prices/prices.service.js';
import { UsageCount } from './usage/usage-count.entity.js';
import { UsageNamesRepository } from './usage/usage-names.repository.js';
import { UsageRollupObserver } from './usage/usage-rollup.observer.js';
import { UsageTotalsRepository } from './usage/usage-totals.repository.js';
import { UsageController } from './usage/usage.controller.js';
import { UsageService } from './usage/usage.service.js';

@Module({
  imports: [
    MessagesModule,
    TenantsModule,
    TypeOrmModule.forFeature([BalancePart, LedgerEntry, Price, UsageCount]),
  ],
  controllers: [BalanceController, PricesController, UsageController],
  providers: [
    LedgerRepository,
    BalanceService,
    BalanceGate,
    RefundObserver,
    PricesService,
    UsageRollupObserver,
    UsageTotalsRepository,
    UsageNamesRepository,
    UsageService,
  ],
  exports: [BalanceService, PricesService, UsageTotalsRepository],
})
export class BillingModule {}
