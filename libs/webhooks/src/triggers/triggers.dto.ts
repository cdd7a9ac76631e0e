import { Transform } from 'class-transformer';
import { AppChoiceDto } from '#apps';
import { IgnoresUnknownFields, ReplyField, SenderField, TextField } from '#platform';
import { ENDPOINT_ID } from '../endpoints/webhook-endpoint.entity.js';
import { SECRET_EXAMPLE } from '../endpoints/webhook-endpoints.dto.js';

export const INVALID_CALLBACK_URL = 'Invalid callback URL';

@IgnoresUnknownFields()
export class SubscribeDto extends AppChoiceDto {
  @TextField({ max: 2000, example: 'https://flows.example.com/run/42', invalid: INVALID_CALLBACK_URL })
  callbackUrl!: string;

  @SenderField({
    optional: true,
    nullable: true,
    example: '+15550001111',
    description: 'Only texts that come to this number of yours.',
  })
  // Workflow tools send an empty string for a field that the user left blank.
  @Transform(({ value }: { value: unknown }) => (value === '' ? null : value))
  phoneNumber?: string | null;
}

export class SubscriptionDto {
  @ReplyField(ENDPOINT_ID.example, 'Also its id as a webhook endpoint.')
  id!: string;

  @ReplyField(SECRET_EXAMPLE, 'Signs what the callback is sent. Shown only here.')
  secret!: string;
}
