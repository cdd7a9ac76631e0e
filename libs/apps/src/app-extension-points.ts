/**
 * An app has keys, and a webhook endpoint behind its `webhookUrl`. Both are stored by higher libs, which this lib may
 * not import, so it reaches them through these two extension points.
 */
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
  /** The first characters of the app's primary key. */
  readonly apiKeyPrefix: string;
  /** When any of the app's keys was last used. */
  readonly lastUsedAt: Date | null;
}

export interface AppKeys {
  /** Creates a new app's primary key, with `token` as its secret if one is given. The caller must cover the key. */
  issuePrimary(tx: Tx, caller: Principal, app: App, token?: string): Promise<NewPrimaryKey>;
  /** Replaces the primary key's secret with no grace period, even if that key has been revoked. */
  rotatePrimary(caller: Principal, app: App): Promise<RotatedKeyDto>;
  /** Activating or deactivating an app does the same to its keys, so the caller needs the right to do that to them. */
  assertMaySetActive(tx: Tx, caller: Principal, app: App, isActive: boolean): Promise<void>;
  /** Returns what the reply about an app shows of its keys, by the app's id. */
  summariseByApp(appIds: string[]): Promise<Map<string, AppKeySummary>>;
}

export const APP_KEYS = new ExtensionPoint<AppKeys>('AppKeys');

export interface AppWebhooks {
  /** Creates the endpoint of a new app, even of one with no `webhookUrl` yet. Returns the endpoint's signing secret. */
  createEndpoint(tx: Tx, app: App): Promise<string>;
  /** Updates the endpoint after the app's `webhookUrl` has changed. */
  updateEndpointUrl(tx: Tx, app: App): Promise<void>;
}

export const APP_WEBHOOKS = new ExtensionPoint<AppWebhooks>('AppWebhooks');
