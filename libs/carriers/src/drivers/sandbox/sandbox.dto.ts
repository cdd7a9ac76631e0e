import { PhoneField, ReplyField, SenderField, TextField } from '#platform';
import { TenantChoiceDto } from '#tenants';

export class SandboxReplyDto extends TenantChoiceDto {
  @PhoneField({ description: 'The handset that replies.' })
  from!: string;

  @SenderField({ example: '+15550001111', description: 'A number that one of your sandbox carriers takes.' })
  to!: string;

  @TextField({ max: 1600, trim: false, example: 'Thanks!' })
  body!: string;
}

export class PlayedReplyDto {
  @ReplyField('msg_5f1c9a07d3e2')
  messageId!: string;
}
