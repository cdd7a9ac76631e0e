export { BalanceDto } from './balance/balance.dto.js';
export { BalanceService } from './balance/balance.service.js';
export { BillingModule } from './billing.module.js';

export { type DayCount, type ErrorCount, UsageTotalsRepository } from './usage/usage-totals.repository.js';
export { BalanceGate } from './balance/balance-gate.js';
export { RefundObserver } from './balance/refund.observer.js';
export { UsageRollupObserver } from './usage/usage-rollup.observer.js';
