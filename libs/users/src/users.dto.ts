import { ApiProperty } from '@nestjs/swagger';
import { MakerDto, USER_ROLES, type UserRole } from '#access';
import { BooleanField, EnumField, EXAMPLE_TIME, PageDto, ReplyField, TextField } from '#platform';
import { TENANT_ID, TenantField, TenantPageQueryDto } from '#tenants';
import { type MadeDto, MadeField } from './made-credentials/made-credentials.dto.js';
import { EmailField, EXAMPLE_EMAIL, EXAMPLE_NAME, NameField, NewPasswordField } from './user-fields.js';
import { USER_ID } from './user.entity.js';

const EXAMPLE_LINK =
  'https://sms.example.com/console/set-password?token=pwl_0b7e41c95a2d83f6e1c04d97b52a68f3';

export class CreateUserDto {
  @EmailField()
  email!: string;

  @NameField()
  name!: string;

  @EnumField(USER_ROLES, { example: 'developer' })
  role!: UserRole;

  @TenantField('Your own tenant by default. An operator has none.')
  tenantId?: string;

  @NewPasswordField({ optional: true, description: 'Leave it out to get an `inviteUrl`.' })
  password?: string;
}

export class UpdateUserDto {
  @NameField({ optional: true })
  name?: string;

  @EnumField(USER_ROLES, { optional: true })
  role?: UserRole;

  @TenantField('Only for an operator who is given another role, and so needs a tenant.')
  tenantId?: string;

  @BooleanField({ optional: true, description: 'False ends their logins and stops their personal keys.' })
  isActive?: boolean;
}

export class UserQueryDto extends TenantPageQueryDto {
  @EnumField(USER_ROLES, { optional: true })
  role?: UserRole;

  @BooleanField({ optional: true })
  isActive?: boolean;

  @TextField({
    max: 254,
    optional: true,
    description: 'An id, or part of the name or email in any letter case.',
  })
  search?: string;
}

/** The fields that are shown both to those who manage a user and, in the profile, to the user. */
export class UserFactsDto {
  @ReplyField(EXAMPLE_EMAIL)
  email!: string;

  @ReplyField(EXAMPLE_NAME)
  name!: string;

  @ReplyField('developer', { enum: USER_ROLES })
  role!: UserRole;

  @ReplyField(TENANT_ID.example, { nullable: true, description: 'Null for an operator.' })
  tenantId!: string | null;

  @ReplyField(true, 'False until an invitation is accepted.')
  hasPassword!: boolean;

  @ReplyField(false)
  twoFactorEnabled!: boolean;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;
}

export class UserDto extends UserFactsDto {
  @ReplyField(USER_ID.example)
  userId!: string;

  @ReplyField(true)
  isActive!: boolean;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  lastLoginAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;

  @ApiProperty({ type: MakerDto, description: 'Who invited or created the user.' })
  madeBy!: MakerDto;

  @MadeField('In the reply that deactivates the user')
  made?: MadeDto;
}

export class CreatedUserDto extends UserDto {
  @ReplyField(EXAMPLE_LINK, {
    optional: true,
    description: 'Without a `password`. Shown only here, and good once within 7 days.',
  })
  inviteUrl?: string;
}

export class PasswordLinkDto {
  @ReplyField(EXAMPLE_LINK, 'Shown only here, and good once.')
  url!: string;

  @ReplyField(EXAMPLE_TIME)
  expiresAt!: Date;
}

export class UserListDto extends PageDto {
  @ApiProperty({ type: [UserDto] })
  users!: UserDto[];
}
