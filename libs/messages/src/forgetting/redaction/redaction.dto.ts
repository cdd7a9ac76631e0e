import { ReplyField } from '#platform';
import { MESSAGE_ID, MESSAGE_STATUSES, type MessageStatus } from '../../message.entity.js';

export class RedactedDto {
  @ReplyField(MESSAGE_ID.example)
  messageId!: string;

  @ReplyField('delivered', { enum: MESSAGE_STATUSES })
  status!: MessageStatus;

  @ReplyField('', 'Always empty.')
  body!: string;

  @ReplyField(true)
  redacted!: boolean;
}
