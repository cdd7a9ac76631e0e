export { ApiKey, KEY_ID } from './api-key.entity.js';
export { CreateKeyDto, CreatedKeyDto, KeyDto } from './api-keys.dto.js';
export { ApiKeysModule } from './api-keys.module.js';
export { ApiKeysService } from './api-keys.service.js';
export { ApiKeyCredentialSource } from './lookup/api-key-credential-source.js';
export { ImpersonationService, IMPERSONATION_ERRORS } from './impersonation/impersonation.service.js';
export { TenantKeysService } from './tenant-keys.service.js';
export { PrimaryKeysService } from './primary-keys.service.js';
export { ApiKeyEraser } from './api-key-eraser.js';
