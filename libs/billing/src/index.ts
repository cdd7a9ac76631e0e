export { BalanceDto } from './balance/balance.dto.js';
export { BalanceService } from './balance/balance.service.js';
export { BillingModule } from './billing.module.js';
export { PricesService } from './prices/prices.service.js';
export { type DayCount, type ErrorCount, UsageTotalsRepository } from './usage/usage-totals.repository.js';
