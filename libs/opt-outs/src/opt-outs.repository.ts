import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Any, Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { Message, type MessageAddresses } from '#messages';
import { handsetOf, partiesMatching } from '#phone';
import { DatabaseService, PageDto, readPage, type Tx } from '#platform';
import { OptOutDigests } from './erased/opt-out-digests.js';
import type { OptOutRequest } from './opt-out-request.js';
import { OptOutSender } from './opt-out-sender.entity.js';
import { OPT_OUT_ID, OptOut } from './opt-out.entity.js';
import { OptOutQueryDto } from './opt-outs.dto.js';
import {
  BLOCK_SENDER,
  DELETE_LIFTED,
  FIND_OPTED_OUT,
  FIND_STOPS_AFTER,
  NARROW_TO_OTHERS_STOPS,
  UNBLOCK_SENDER,
  UPDATE_STOPPED_AT,
  UPSERT_OPT_OUT,
} from './opt-outs.sql.js';

type NewOptOut = Omit<OptOut, 'id' | 'stoppedAt' | 'createdAt'> & { stoppedAt?: Date };

/**
 * Reads and writes the opt-out lists (`opt_outs`) and their sender blocks (`opt_out_senders`). One STOP or START
 * takes several statements, so call `lockNumbers` before changing either table.
 */
@Injectable()
export class OptOutsRepository {
  private hasErasedEntries = false;

  constructor(
    @InjectRepository(OptOut) private readonly optOuts: Repository<OptOut>,
    private readonly database: DatabaseService,
    private readonly digests: OptOutDigests,
  ) {}

  /**
   * Returns, for each message in order, whether its recipient has opted out. It makes one query, which asks for digests
   * only if erased opt-outs exist. The query itself says whether they do, so the first one is never missed.
   */
  async areOptedOut(messages: readonly MessageAddresses[]): Promise<boolean[]> {
    const withDigests = this.hasErasedEntries;
    const numbers = messages.map(({ to }) => handsetOf(to));
    const asked = withDigests ? [...messages, ...messages] : messages;
    const rows = await this.database.query<{ index: number }>(FIND_OPTED_OUT, [
      asked.map(({ tenantId }) => tenantId),
      asked.map(({ from }) => from),
      withDigests ? [...numbers, ...numbers.map((number) => this.digests.digestOf(number))] : numbers,
    ]);
    const found = new Set(rows.map(({ index }) => index));
    if (!withDigests && found.has(-1)) {
      this.hasErasedEntries = true;
      return this.areOptedOut(messages);
    }
    return messages.map((_, index) => found.has(index) || found.has(messages.length + index));
  }

  findPageInReach(caller: Principal, query: OptOutQueryDto): Promise<PageDto & { rows: OptOut[] }> {
    const { tenantId, phoneNumber, source } = query;
    const forms =
      phoneNumber === undefined
        ? undefined
        : Any(partiesMatching(phoneNumber).flatMap((number) => this.digests.formsOf(number)));
    const where = { tenantId: inReach(caller, tenantId), phoneNumber: forms, source };
    return readPage(this.optOuts, where, query);
  }

  findInReach(tx: Tx, caller: Principal, id: string): Promise<OptOut | null> {
    return tx.findOneBy(OptOut, { id, tenantId: inReach(caller) });
  }

  getById(tx: Tx, id: string): Promise<OptOut> {
    return tx.findOneByOrFail(OptOut, { id });
  }

  findSenderBlocks(optOutIds: string[]): Promise<OptOutSender[]> {
    return this.database.manager.findBy(OptOutSender, { optOutId: Any(optOutIds) });
  }

  /** Makes every other change to these recipients' opt-outs, in any tenant, wait for the transaction's end. */
  lockNumbers(tx: Tx, phoneNumbers: readonly string[]): Promise<void> {
    const forms = phoneNumbers.flatMap((phoneNumber) => this.digests.formsOf(phoneNumber));
    return this.database.lock(tx, ...forms.map((form) => `opt-out:${form}`));
  }

  /** Adds or widens an entry, and returns its id. Returns undefined if an existing entry already covers it. */
  async add(tx: Tx, optOut: NewOptOut): Promise<string | undefined> {
    const { tenantId, phoneNumber, allSenders, source, messageId, note, stoppedAt } = optOut;
    const id = OPT_OUT_ID.create();
    const values = [
      id,
      tenantId,
      this.digests.formsOf(phoneNumber),
      allSenders,
      source,
      messageId,
      note,
      stoppedAt,
    ];
    return (await this.database.query<{ id: string }>(UPSERT_OPT_OUT, values, tx))[0]?.id;
  }

  /** Deletes an entry with its sender blocks. Returns false if it was gone already. */
  async delete(tx: Tx, id: string): Promise<boolean> {
    return Boolean((await tx.delete(OptOut, { id })).affected);
  }

  /** Adds a block on the sender to the entry of each tenant that owns the sender. */
  async blockSender(tx: Tx, { phoneNumber, sender, heardBy, ownerIds }: OptOutRequest): Promise<void> {
    await this.database.query(
      BLOCK_SENDER,
      [this.digests.formsOf(phoneNumber), sender, heardBy, ownerIds],
      tx,
    );
  }

  /**
   * Removes the blocks on the sender, and returns the tenants that had received the STOPs behind them. A START that a
   * sub-tenant played removes only the block that came from its own STOP.
   */
  async unblockSender(tx: Tx, request: OptOutRequest): Promise<string[]> {
    const { phoneNumber, sender, ownerIds, isPlayed } = request;
    const values = [this.digests.formsOf(phoneNumber), sender, ownerIds, isPlayed ? request.heardBy : null];
    const blocks = await this.database.query<{ heardBy: string }>(UNBLOCK_SENDER, values, tx);
    return blocks.map(({ heardBy }) => heardBy);
  }

  async updateStoppedAt(
    tx: Tx,
    { phoneNumber, heardBy, ownerIds, receivedAt }: OptOutRequest,
  ): Promise<void> {
    await this.database.query(
      UPDATE_STOPPED_AT,
      [this.digests.formsOf(phoneNumber), [heardBy, ...ownerIds], receivedAt],
      tx,
    );
  }

  /** Returns whether a tenant that the request concerns has a STOP from this recipient that is later than it. */
  async hasLaterStop(
    tx: Tx,
    { phoneNumber, heardBy, ownerIds, receivedAt }: OptOutRequest,
  ): Promise<boolean> {
    const values = [this.digests.formsOf(phoneNumber), [heardBy, ...ownerIds], receivedAt];
    return (await this.database.query(FIND_STOPS_AFTER, values, tx)).length > 0;
  }

  /** Cuts the entry of the tenant that received a START down to the sender blocks that concern other tenants. */
  async narrowToOthersStops(tx: Tx, { phoneNumber, heardBy }: OptOutRequest): Promise<void> {
    await this.database.query(NARROW_TO_OTHERS_STOPS, [this.digests.formsOf(phoneNumber), heardBy], tx);
  }

  /** Deletes the entries that a START has left without a reason. `stopHeardBy` comes from `unblockSender`. */
  async deleteLifted(
    tx: Tx,
    { phoneNumber, heardBy, ownerIds }: OptOutRequest,
    stopHeardBy: string[],
  ): Promise<void> {
    const values = [this.digests.formsOf(phoneNumber), heardBy, [...ownerIds, ...stopHeardBy], stopHeardBy];
    await this.database.query(DELETE_LIFTED, values, tx);
  }

  /** Marks inbound messages for a person to review. */
  async flagPossibleOptOuts(tx: Tx, messageIds: string[]): Promise<void> {
    await tx.update(Message, { id: Any(messageIds) }, { possibleOptOut: true });
  }
}
