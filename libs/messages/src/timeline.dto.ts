import { ApiProperty } from '@nestjs/swagger';
import { CARRIER_ID } from '#carriers';
import { EXAMPLE_TIME, ReplyField } from '#platform';
import { MESSAGE_ID } from './message.entity.js';
import { TIMELINE_TYPES, type TimelineEntry } from './timeline.js';

class TimelineEntryDto implements TimelineEntry {
  @ReplyField(EXAMPLE_TIME)
  at!: Date;

  @ReplyField('attempt', {
    enum: TIMELINE_TYPES,
    description:
      'An `attempt` is one that the carrier did not accept. A `media` step tells of trouble with a file of an inbound MMS.',
  })
  type!: TimelineEntry['type'];

  @ReplyField('No reply within 15 s', { optional: true })
  detail?: string;

  @ReplyField('20429', { optional: true })
  code?: string;

  @ReplyField(CARRIER_ID.example, { optional: true })
  carrierId?: string;

  @ReplyField(true, { optional: true, description: 'The outcome was unknown, and the text was sent again.' })
  possibleDuplicate?: boolean;

  @ReplyField(true, {
    optional: true,
    description: 'This carrier will not take the text, though another may.',
  })
  declined?: boolean;

  @ReplyField('whd_5f1c9a07d3e2b846', { optional: true })
  deliveryId?: string;
}

export class TimelineDto {
  @ReplyField(MESSAGE_ID.example)
  messageId!: string;

  @ApiProperty({ type: [TimelineEntryDto], description: 'Oldest first.' })
  timeline!: TimelineEntryDto[];
}
