import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ExtensionRegistry, NotFoundError } from '#platform';
import { MessageQueryDto } from './message-query.dto.js';
import { MessageDto, MessageListDto, toMessageDto } from './messages.dto.js';
import { MessagesRepository } from './messages.repository.js';
import { unpackTimeline } from './timeline-packing.js';
import { TimelineDto } from './timeline.dto.js';
import { TIMELINE_SOURCES, type TimelineEntry } from './timeline.js';

/** Reads messages and their timelines. A caller may read those of every tenant in its reach. */
@Injectable()
export class MessagesService {
  constructor(
    private readonly messages: MessagesRepository,
    private readonly extensions: ExtensionRegistry,
  ) {}

  async get(caller: Principal, id: string): Promise<MessageDto> {
    const message = await this.messages.find(caller, id);
    if (!message) throw new NotFoundError('Message');
    return toMessageDto(message);
  }

  async list(caller: Principal, query: MessageQueryDto): Promise<MessageListDto> {
    const { rows, ...page } = await this.messages.findPage(caller, query);
    return { messages: rows.map(toMessageDto), ...page };
  }

  /** Merges the steps that are stored on the message with those that other libs keep, such as webhook attempts. */
  async timeline(caller: Principal, id: string): Promise<TimelineDto> {
    const message = await this.messages.findTimeline(caller, id);
    if (!message) throw new NotFoundError('Message');
    const fromOtherLibs = await Promise.all(
      this.extensions.all(TIMELINE_SOURCES).map((source) => source.findEntries(caller, id)),
    );
    const first: TimelineEntry = {
      at: message.createdAt,
      type: message.direction === 'inbound' ? 'received' : 'accepted',
    };
    const later = [
      ...unpackTimeline(message).map((entry) => ({ ...entry, at: new Date(entry.at) })),
      ...fromOtherLibs.flat(),
    ];
    return { messageId: id, timeline: [first, ...later.sort((a, b) => a.at.getTime() - b.at.getTime())] };
  }
}
