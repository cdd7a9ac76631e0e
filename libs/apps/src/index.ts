export { ActingAppResolver, type ActingApp } from './acting-app-resolver.js';
export {
  APP_KEYS,
  APP_WEBHOOKS,
  type AppKeys,
  type AppWebhooks,
  type AppKeySummary,
  type NewPrimaryKey,
} from './app-extension-points.js';
export { AppChoiceDto, AppField } from './app-choice.dto.js';
export { appsManagedBy, auditScopeOf } from './app-reach.js';
export { App, APP_ID } from './app.entity.js';
export { RotatedKeyDto, TWILIO_EXAMPLES } from './apps.dto.js';
export { AppsModule } from './apps.module.js';
export { AppsService } from './apps.service.js';
export { type BootstrapApp, BootstrapAppsService } from './bootstrap-apps.service.js';
export {
  INVALID_STATUS_CALLBACK_URL,
  INVALID_WEBHOOK_URL,
  isMaskedUrl,
  WebhookUrlPolicy,
  maskUrlPassword,
} from './webhook-url-policy.js';
