/** The parts of an app that higher libs keep: its keys, and the endpoint behind its `webhookUrl`. */
import type { Principal } from '#access';
import { ExtensionPoint, type Tx } from '#platform';
import type { App } from './app.entity.js';
import type { RotatedKeyDto } from './apps.dto.js';

export interface NewPrimaryKey {
  readonly keyId: string;
  readonly apiKey: string;
  readonly apiKeyPrefix: string;
}

export interface AppKeySummary {
  /** Of the primary key. */
  readonly apiKeyPrefix: string;
  /** Of any key. */
  readonly lastUsedAt: Date | null;
}

export interface AppKeys {
  /** The caller must cover the key, whose token is `token` if that is given. */
  issuePrimary(tx: Tx, caller: Principal, app: App, token?: string): Promise<NewPrimaryKey>;
  rotatePrimary(caller: Principal, app: App): Promise<RotatedKeyDto>;
  /** Switching an app off or on does the same to its keys, so it needs as much as that would. */
  assertMaySetActive(tx: Tx, caller: Principal, app: App, isActive: boolean): Promise<void>;
  summariseByApp(appIds: string[]): Promise<Map<string, AppKeySummary>>;
}

export const APP_KEYS = new ExtensionPoint<AppKeys>('AppKeys');

export interface AppWebhooks {
  /** Makes the endpoint of a new app, even one with no `webhookUrl` yet. Returns its signing secret. */
  open(tx: Tx, app: App): Promise<string>;
  /** Follows a change of the app's `webhookUrl`. */
  move(tx: Tx, app: App): Promise<void>;
}

export const APP_WEBHOOKS = new ExtensionPoint<AppWebhooks>('AppWebhooks');
