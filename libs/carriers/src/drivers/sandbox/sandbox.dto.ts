import { PhoneField, ReplyField, SenderField, TextField } from '#platform';
import { TenantChoiceDto } from '#tenants';
import { MediaUrlsField } from '../../media/media-urls-field.js';
import { isMms } from '../../routing/message-needs.js';

export class SandboxReplyDto extends TenantChoiceDto {
  @PhoneField({ description: 'The handset that replies.' })
  from!: string;

  @SenderField({ example: '+15550001111', description: 'A number that one of your sandbox carriers takes.' })
  to!: string;

  @TextField({ max: 1600, trim: false, example: 'Thanks!', mayBeEmptyIf: isMms })
  body = '';

  @MediaUrlsField('Makes it an MMS. The files are fetched as a real carrier’s would be.')
  mediaUrls?: string[] | null;
}

export class PlayedReplyDto {
  @ReplyField('msg_5f1c9a07d3e2')
  messageId!: string;
}
