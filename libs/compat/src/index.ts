export { COMPAT_SURFACES } from './compat-surfaces.js';
export { COMPAT_WEBHOOK_FORMATS, CompatWebhookFormatsModule } from './compat-webhook-formats.module.js';
export { CompatModule } from './compat.module.js';
