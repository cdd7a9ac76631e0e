import { IdField } from '#platform';
import { TenantChoiceDto } from '#tenants';
import { APP_ID } from './app.entity.js';

/** Declares the optional `appId` with which a request names an app. */
export const AppField = (
  description = "Your own app by default, or else the tenant's default app.",
): PropertyDecorator => IdField(APP_ID, { optional: true, description });

/** The base of a request that acts through one app. `ActingAppResolver` turns it into that app. */
export class AppChoiceDto extends TenantChoiceDto {
  @AppField()
  appId?: string;
}
