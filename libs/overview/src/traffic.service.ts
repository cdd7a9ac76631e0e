import { Injectable } from '@nestjs/common';
import { type DayCount, UsageTotalsRepository } from '#billing';
import type { MessageStatus } from '#messages';
import { DAY } from '#platform';
import type { OverviewDto, TopErrorDto, VolumeDto } from './overview.dto.js';
import { OverviewRepository } from './overview.repository.js';

/** Null means all tenants. */
type TenantIds = readonly string[] | null;

/**
 * Summarises what became of the messages of recent days. The counts come from billing's daily usage totals,
 * so the messages table is read only for an example of each common error.
 */
@Injectable()
export class TrafficService {
  constructor(
    private readonly usage: UsageTotalsRepository,
    private readonly repository: OverviewRepository,
  ) {}

  async summarize(
    tenantIds: TenantIds,
    dayCount: number,
  ): Promise<Pick<OverviewDto, 'days' | 'totals' | 'topErrors' | 'hasDelivered'>> {
    const end = new Date();
    const start = new Date(end.getTime() - (dayCount - 1) * DAY);
    const counts = await this.usage.sumByDayAndStatus(tenantIds, start, end);
    const days = Array.from({ length: dayCount }, (_, index) => {
      const day = new Date(start.getTime() + index * DAY).toISOString().slice(0, 10);
      return { day, ...sumVolume(counts.filter((count) => count.day === day)) };
    });
    const totals = sumVolume(counts);
    return {
      days,
      totals,
      topErrors: totals.failed > 0 ? await this.findTopErrors(tenantIds, start, end) : [],
      hasDelivered: totals.delivered > 0 || (await this.hasEverDelivered(tenantIds)),
    };
  }

  private async findTopErrors(tenantIds: TenantIds, start: Date, end: Date): Promise<TopErrorDto[]> {
    const errors = await this.usage.findTopErrors(tenantIds, start, end);
    const codes = errors.map(({ code }) => code);
    const examples = await this.repository.findErrorExamples(tenantIds, codes);
    return errors.map(({ code, messages }) => {
      const example = examples.find(({ errorCode }) => errorCode === code);
      return { errorCode: code, messages, error: null, messageId: null, ...example };
    });
  }

  private async hasEverDelivered(tenantIds: TenantIds): Promise<boolean> {
    return sumVolume(await this.usage.sumByDayAndStatus(tenantIds, new Date(0))).delivered > 0;
  }
}

function sumVolume(counts: readonly DayCount[]): VolumeDto {
  const count = (wanted: MessageStatus): number =>
    counts.reduce((sum, { status, messages }) => (status === wanted ? sum + messages : sum), 0);
  const [delivered, failed] = [count('delivered'), count('failed')];
  const ended = delivered + failed;
  return {
    outbound: count('sent') + ended,
    delivered,
    failed,
    inbound: count('received'),
    deliveryRate: ended > 0 ? delivered / ended : null,
  };
}
