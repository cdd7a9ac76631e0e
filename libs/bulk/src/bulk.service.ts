import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ActingAppResolver, WebhookUrlPolicy } from '#apps';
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

/** A bulk request whose options have been validated, and whose list is still to be read. */
export interface BulkRequest extends CsvQueryDto {
  /** The list: the bytes of a CSV file or a workbook, or JSON entries that are phone numbers or objects. */
  readonly to: Buffer | readonly unknown[];
}

/**
 * Turns a recipient list into a batch of messages, for the native API and the compatibility APIs alike. A bad row is
 * rejected and reported, and the other rows are still accepted. A dry run does the same checks and stores nothing.
 */
@Injectable()
export class BulkService {
  constructor(
    private readonly database: DatabaseService,
    private readonly settings: Settings,
    private readonly prices: PricesService,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly webhookUrlPolicy: WebhookUrlPolicy,
    private readonly routing: RoutingService,
    private readonly idempotency: IdempotencyService,
    private readonly batchIntake: BatchIntakeService,
    private readonly forecaster: DryRunForecaster,
  ) {}

  async accept(caller: Principal, request: BulkRequest, idempotencyKey?: string): Promise<BulkReplyDto> {
    const app = await this.actingAppResolver.resolveForSending(caller, request);
    const claim =
      idempotencyKey && !request.dryRun ? toIdempotencyClaim(app.appId, idempotencyKey, request) : undefined;
    // A repeated request gets its first reply, even if new prices or the passing of time would now refuse it.
    const earlier =
      claim &&
      (await this.database.transaction((tx) => this.idempotency.lockAndFindReply<BulkReplyDto>(tx, claim)));
    if (earlier) return earlier;

    const {
      to,
      from,
      body,
      reference,
      statusCallbackUrl,
      sendAt,
      expiresAt,
      mediaUrls,
      flash,
      carrierOptions,
    } = request;
    if (statusCallbackUrl) await this.webhookUrlPolicy.assertStatusCallback(statusCallbackUrl);
    const routes = (await this.routing.loadRouteTables([app.tenantId]))(app.tenantId);
    checkDraft(request, routes);
    const priceList = app.payerId ? await this.prices.loadPriceList(app.payerId) : undefined;
    const options = { ...request, priceList };
    const list = Buffer.isBuffer(to)
      ? ((await readXlsx(to, options)) ?? (await readCsv(to, options)))
      : await readJsonRecipients(to, options);
    // Rows that would fail if they were sent now are rejected only on request. Otherwise the batch keeps them,
    // because opt-outs and carriers may change before they are sent, and each failure is reported when it happens.
    if (request.dryRun || request.rejectFailing)
      list.rejectRefused(
        await this.forecaster.predictRefusals(
          { tenantId: app.tenantId, from, mediaUrls, flash },
          list,
          routes,
        ),
      );

    const { size: accepted, rejected, segments, cost } = list;
    const summary = { accepted, rejected, segments, cost, currency: this.settings.currency };
    if (request.dryRun) return { batchId: null, ...summary, preview: list.slice(0, PREVIEW_ROWS) };
    const batchId = BATCH_ID.create();
    const draft = {
      batchId,
      from,
      body,
      reference,
      statusCallbackUrl,
      sendAt,
      expiresAt,
      mediaUrls,
      flash,
      carrierOptions,
    };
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
  // A request without the newer options must hash to the value that earlier versions stored for it.
  const newerFields =
    request.sheet !== undefined || request.rejectFailing ? [request.sheet, request.rejectFailing] : [];
  const callback = request.statusCallbackUrl ? [request.statusCallbackUrl] : [];
  const content = [request.mediaUrls, request.flash, request.carrierOptions];
  return IdempotencyService.claim(appId, key, [
    ...fields,
    ...newerFields,
    ...callback,
    ...(content.some(Boolean) ? content : []),
  ]);
}
