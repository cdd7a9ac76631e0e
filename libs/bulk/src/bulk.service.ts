import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ActingAppResolver } from '#apps';
import { RoutingService } from '#carriers';
import { BATCH_ID, checkDraft, type IdempotencyClaim, IdempotencyService } from '#messages';
import { DatabaseService, Settings } from '#platform';
import { PricesService } from '#prices';
import { BatchIntakeService } from './batches/batch-intake.service.js';
import { type BulkReplyDto, type CsvQueryDto, PREVIEW_ROWS } from './bulk.dto.js';
import { readCsv } from './csv/read-csv.js';
import { DryRunForecaster } from './dry-run-forecaster.js';
import { readJsonRecipients } from './recipients/read-json-recipients.js';
import { readXlsx } from './xlsx/read-xlsx.js';

export interface BulkRequest extends CsvQueryDto {
  /** A CSV file or a workbook, or entries that are numbers or objects. */
  readonly to: Buffer | readonly unknown[];
}

/** Turns a list from any surface into a batch. A bad row costs only itself. */
@Injectable()
export class BulkService {
  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly prices: PricesService,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly routing: RoutingService,
    private readonly idempotency: IdempotencyService,
    private readonly batchIntake: BatchIntakeService,
    private readonly forecaster: DryRunForecaster,
  ) {}

  async accept(caller: Principal, request: BulkRequest, idempotencyKey?: string): Promise<BulkReplyDto> {
    const app = await this.actingAppResolver.forSending(caller, request);
    const claim =
      idempotencyKey && !request.dryRun ? toIdempotencyClaim(app.appId, idempotencyKey, request) : undefined;
    // A repeat gets its reply even if the prices or the time would refuse it by now.
    const earlier =
      claim && (await this.database.transaction((tx) => this.idempotency.replyTo<BulkReplyDto>(tx, claim)));
    if (earlier) return earlier;

    const { to, from, body, reference, sendAt, expiresAt } = request;
    const routes = (await this.routing.tablesOf([app.tenantId]))(app.tenantId);
    checkDraft(request, routes);
    const priceList = app.payerId ? await this.prices.priceListOf(app.payerId) : undefined;
    const options = { ...request, priceList };
    const list = Buffer.isBuffer(to)
      ? ((await readXlsx(to, options)) ?? (await readCsv(to, options)))
      : await readJsonRecipients(to, options);
    // Otherwise a batch keeps these rows: opt-outs and carriers may change before their turn, and each failure is reported.
    if (request.dryRun || request.rejectFailing)
      list.rejectRefused(
        await this.forecaster.predictRefusals({ tenantId: app.tenantId, from }, list.numbers, routes),
      );

    const { size: accepted, rejected, segments, cost } = list;
    const summary = { accepted, rejected, segments, cost, currency: this.settings.currency };
    if (request.dryRun) return { batchId: null, ...summary, preview: list.slice(0, PREVIEW_ROWS) };
    const batchId = BATCH_ID.create();
    const draft = { batchId, from, body, reference, sendAt, expiresAt };
    const terms = { routes, priceList, ttlMs: this.settings.messageTtl };
    return this.batchIntake.accept({
      caller,
      app,
      draft,
      list,
      terms,
      claim,
      reply: { batchId, ...summary },
    });
  }
}

function toIdempotencyClaim(appId: string, key: string, request: BulkRequest): IdempotencyClaim | undefined {
  const { to, from, body, defaultCountry, reference, sendAt, expiresAt, phoneColumn, charset } = request;
  const list = hash('sha256', Buffer.isBuffer(to) ? to : JSON.stringify(to));
  const fields = [list, from, body, defaultCountry, reference, sendAt, expiresAt, phoneColumn, charset];
  // A request with neither of these must keep the hash that earlier versions stored for it.
  const newerFields =
    request.sheet !== undefined || request.rejectFailing ? [request.sheet, request.rejectFailing] : [];
  return IdempotencyService.claim(appId, key, [...fields, ...newerFields]);
}
