export { Enveloped, DoneDto } from './envelope.js';
export { OperatorLinksService } from './links/operator-links.service.js';
export { MADE_CREDENTIALS, type MadeCredentials, MadeDto, MadeField } from './made-credentials.js';
export { authorityOf } from './user-authority.js';
export { User, USER_ID } from './user.entity.js';
export { UserDto } from './users.dto.js';
export { UsersModule } from './users.module.js';
export { assertActive, UsersService } from './users.service.js';
