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
import { LedgerEraser } from './ledger/ledger-eraser.js';
import { LedgerRepository } from './ledger/ledger.repository.js';
import { PricesController } from './prices.controller.js';
import { UsageCount } from './usage/usage-count.entity.js';
import { UsageLookupRepository } from './usage/usage-lookup.repository.js';
import { UsageNameResolver } from './usage/usage-name-resolver.js';
import { UsageRollupObserver } from './usage/usage-rollup.observer.js';
import { UsageTotalsRepository } from './usage/usage-totals.repository.js';
import { UsageController } from './usage/usage.controller.js';
import { UsageService } from './usage/usage.service.js';

/**
 * Prepaid balances and usage reports. A tenant's payer is the prepaid tenant whose balance pays for its messages:
 * itself, or the nearest one above it. A tenant with no payer is unmetered. Every amount is a whole number of
 * millionths of the currency.
 *
 * The messages lib calls three providers here from inside its own transactions. `BalanceGate` charges for a message
 * when it is accepted, `RefundObserver` gives the cost back if the message never reaches a carrier, and
 * `UsageRollupObserver` counts it for the reports. What a message costs is decided by the prices lib.
 */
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
    UsageLookupRepository,
    UsageNameResolver,
    UsageService,
    LedgerEraser,
  ],
  exports: [BalanceService, UsageTotalsRepository],
})
export class BillingModule {}
