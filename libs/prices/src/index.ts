export { assertPrepaid, NOT_PREPAID } from './prepaid.js';
export { NO_MMS_PRICE, NO_PRICE, type PriceList } from './price-list.js';
export { PricesModule } from './prices.module.js';
export { PricesService } from './prices.service.js';
export { PriceListDto, SetPricesDto } from './prices.dto.js';
