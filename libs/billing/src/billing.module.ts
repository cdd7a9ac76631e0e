import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { MessagesModule } from '#messages';
import { PricesModule } from '#prices';
import { TenantsModule } from '#tenants';
import { BalanceGate } from './balance/balance-gate.js';
import { BalanceController } from './balance/balance.controller.js';
import { BalanceService } from './balance/balance.service.js';
import { RefundObserver } from './balance/refund.observer.js';
import { BalancePart } from './ledger/balance-part.entity.js';
import { LedgerEntry } from './ledger/ledger-entry.entity.js';
import { LedgerRepository } from './ledger/ledger.repository.js';
import { PricesController } from './prices.controller.js';
import { UsageCount } from './usage/usage-count.entity.js';
import { UsageNamesRepository } from './usage/usage-names.repository.js';
import { UsageRollupObserver } from './usage/usage-rollup.observer.js';
import { UsageTotalsRepository } from './usage/usage-totals.repository.js';
import { UsageController } from './usage/usage.controller.js';
import { UsageService } from './usage/usage.service.js';

@Module({
  imports: [
    MessagesModule,
    PricesModule,
    TenantsModule,
    TypeOrmModule.forFeature([BalancePart, LedgerEntry, UsageCount]),
  ],
  controllers: [BalanceController, PricesController, UsageController],
  providers: [
    LedgerRepository,
    BalanceService,
    BalanceGate,
    RefundObserver,
    UsageRollupObserver,
    UsageTotalsRepository,
    UsageNamesRepository,
    UsageService,
  ],
  exports: [BalanceService, UsageTotalsRepository],
})
export class BillingModule {}
