import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { MessagesModule } from '#messages';
import { TenantsModule } from '#tenants';
import { BalanceController } from './balance/balance.controller.js';
import { Balances } from './balance/balances.service.js';
import { Charges } from './balance/charges.js';
import { Refunds } from './balance/refunds.js';
import { BalancePart } from './ledger/balance-part.entity.js';
import { LedgerEntry } from './ledger/ledger-entry.entity.js';
import { Ledger } from './ledger/ledger.js';
import { Price } from './prices/price.entity.js';
import { PricesController } from './prices/prices.controller.js';
import { Prices } from './prices/prices.service.js';
import { UsageCount } from './usage/usage-count.entity.js';
import { UsageNames } from './usage/usage-names.js';
import { UsageRollup } from './usage/usage-rollup.js';
import { UsageTotals } from './usage/usage-totals.js';
import { UsageController } from './usage/usage.controller.js';
import { Usage } from './usage/usage.service.js';

@Module({
  imports: [
    MessagesModule,
    TenantsModule,
    TypeOrmModule.forFeature([BalancePart, LedgerEntry, Price, UsageCount]),
  ],
  controllers: [BalanceController, PricesController, UsageController],
  providers: [Ledger, Balances, Charges, Refunds, Prices, UsageRollup, UsageTotals, UsageNames, Usage],
  exports: [Balances, Prices, UsageTotals],
})
export class BillingModule {}
