import { ApiProperty } from '@nestjs/swagger';
import { USER_ROLES, type UserRole } from '#access';
import { ReplyField } from '#platform';
import { EXAMPLE_EMAIL, EXAMPLE_NAME } from '../user-fields.js';
import { USER_ID } from '../user.entity.js';

class MadeKeyDto {
  @ReplyField(USER_ID.example)
  keyId!: string;

  @ReplyField('Checkout service')
  name!: string;

  @ReplyField('sgw_0b7e')
  apiKeyPrefix!: string;

  @ReplyField(false)
  isPrimary!: boolean;
}

class MadeUserDto {
  @ReplyField(USER_ID.example)
  userId!: string;

  @ReplyField(EXAMPLE_NAME)
  name!: string;

  @ReplyField(EXAMPLE_EMAIL)
  email!: string;

  @ReplyField('developer', { enum: USER_ROLES })
  role!: UserRole;
}

export class MadeDto {
  @ApiProperty({ type: [MadeKeyDto] })
  apiKeys!: MadeKeyDto[];

  @ApiProperty({ type: [MadeUserDto] })
  users!: MadeUserDto[];
}

/** Declares the `made` field of a reply, which lists what a revoked key or a deactivated user leaves behind. */
export function MadeField(when: string): PropertyDecorator {
  const description = `${when}: the keys that it made or rotated and the users that it invited, with theirs in turn, which remain. Absent if your reach holds none.`;
  return ApiProperty({ type: MadeDto, required: false, description });
}
