export { BalanceGate } from './balance/balance-gate.js';
export { BalanceDto } from './balance/balance.dto.js';
export { BalanceService } from './balance/balance.service.js';
export { RefundObserver } from './balance/refund.observer.js';
export { BillingModule } from './billing.module.js';
export { UsageRollupObserver } from './usage/usage-rollup.observer.js';
export { type DayCount, type ErrorCount, UsageTotalsRepository } from './usage/usage-totals.repository.js';
export { LedgerEraser } from './ledger/ledger-eraser.js';
