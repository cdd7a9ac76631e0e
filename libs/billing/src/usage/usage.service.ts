import { Injectable } from '@nestjs/common';
import { type Principal, tenantsInReach } from '#access';
import type { CsvTable } from '#messages';
import { DAY, InvalidInputError, Settings } from '#platform';
import { UsageLookupRepository } from './usage-lookup.repository.js';
import { nameColumns, type NamedUsageRow, UsageNameResolver } from './usage-name-resolver.js';
import { type UsageFilter, UsageTotalsRepository } from './usage-totals.repository.js';
import { USAGE_DIMENSIONS, type UsageDimension, type UsageDto, type UsageQueryDto } from './usage.dto.js';
import { toUtcDay } from './utc-day.js';

const DEFAULT_DAYS = 30;
const MAX_ROWS = 10_000;
const DAYS_PER_PAGE = 31;
const MAX_DAYS = 3660;
const MICROS_PER_UNIT = 1_000_000;

type ExportRow = NamedUsageRow & Record<'startDate' | 'endDate' | 'currency' | 'amount', string>;

/**
 * Reports how many messages and segments were sent or received and what they cost, as JSON or as a CSV export. A
 * report covers only the caller's reach: the tenants that it may see.
 */
@Injectable()
export class UsageService {
  constructor(
    private readonly totals: UsageTotalsRepository,
    private readonly names: UsageNameResolver,
    private readonly lookup: UsageLookupRepository,
    private readonly settings: Settings,
  ) {}

  async report(caller: Principal, query: UsageQueryDto): Promise<UsageDto> {
    const { filter, subTenantIds } = await this.resolveFilter(caller, query);
    const usage = await this.totals.sum(filter, query.groupBy ?? ['day'], MAX_ROWS + 1);
    if (usage.length > MAX_ROWS) {
      throw new InvalidInputError(
        `That makes more than ${MAX_ROWS} rows: ask for fewer days or groups, or export it`,
      );
    }
    const total = (name: 'messages' | 'segments' | 'cost'): number =>
      usage.reduce((sum, row) => sum + row[name], 0);
    const [subTenants] =
      subTenantIds.length > 0 ? await this.totals.sum({ ...filter, tenantIds: subTenantIds }, []) : [];
    return {
      usage,
      subTenants,
      totals: { messages: total('messages'), segments: total('segments'), cost: total('cost') },
      startDate: toUtcDay(filter.start),
      endDate: toUtcDay(filter.end),
      currency: this.settings.currency,
    };
  }

  /**
   * Describes the CSV export. Its `cost` is in millionths of the currency, as everywhere in the API, and its `amount`
   * is the same sum in whole units, for a person to read.
   */
  exportTable(caller: Principal, query: UsageQueryDto): CsvTable<keyof ExportRow> {
    const { groupBy = ['day'] } = query;
    const ids = groupBy.map((name) => USAGE_DIMENSIONS[name]);
    return {
      fileName: 'usage.csv',
      columns: [
        ...ids,
        'messages',
        'segments',
        'cost',
        'amount',
        'currency',
        'startDate',
        'endDate',
        ...nameColumns(groupBy),
      ],
      pages: this.readExportPages(caller, query, groupBy),
    };
  }

  /** Only a report that is grouped by day grows with the date range, so only that is read a month at a time. */
  private async *readExportPages(
    caller: Principal,
    query: UsageQueryDto,
    groupBy: UsageDimension[],
  ): AsyncGenerator<ExportRow[], void> {
    const { filter } = await this.resolveFilter(caller, query);
    const period = {
      startDate: toUtcDay(filter.start),
      endDate: toUtcDay(filter.end),
      currency: this.settings.currency,
    };
    const step = (groupBy.includes('day') ? DAYS_PER_PAGE : MAX_DAYS) * DAY;
    for (let start = filter.start.getTime(); start <= filter.end.getTime(); start += step) {
      const end = Math.min(start + step - DAY, filter.end.getTime());
      const rows = await this.totals.sum({ ...filter, start: new Date(start), end: new Date(end) }, groupBy);
      const named = rows.length > 0 ? await this.names.addNames(caller, rows, groupBy) : [];
      yield named.map((row) => ({
        ...row,
        ...period,
        // An amount shows two decimals at least, and up to six where it needs them.
        amount: (row.cost / MICROS_PER_UNIT).toFixed(6).replace(/0{1,4}$/, ''),
      }));
    }
  }

  /** Turns the query into a filter. If it names a tenant, this also finds the tenants below that one. */
  private async resolveFilter(
    caller: Principal,
    query: UsageQueryDto,
  ): Promise<{ filter: UsageFilter; subTenantIds: string[] }> {
    const { tenantId, includeSubTenants } = query;
    const filter = toUsageFilter(caller, query);
    if (tenantId === undefined) return { filter, subTenantIds: [] };
    const subTenantIds = await this.lookup.findSubTenantIds(tenantId, tenantsInReach(caller));
    return {
      filter: includeSubTenants ? { ...filter, tenantIds: [tenantId, ...subTenantIds] } : filter,
      subTenantIds,
    };
  }
}

function toUsageFilter(caller: Principal, query: UsageQueryDto): UsageFilter {
  const { tenantId, startDate, endDate = new Date(), appId, keyId, carrierId, status } = query;
  const end = new Date(toUtcDay(endDate));
  const start = startDate
    ? new Date(toUtcDay(startDate))
    : new Date(end.getTime() - (DEFAULT_DAYS - 1) * DAY);
  if (start > end) throw new InvalidInputError('startDate must not be after endDate', 'startDate');
  if (end.getTime() - start.getTime() >= MAX_DAYS * DAY) {
    throw new InvalidInputError(`startDate must be within ${MAX_DAYS} days of endDate`, 'startDate');
  }
  return { tenantIds: tenantsInReach(caller, tenantId), start, end, appId, keyId, carrierId, status };
}
