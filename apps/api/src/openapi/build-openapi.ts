import type { INestApplication } from '@nestjs/common';
import { DiscoveryService, MetadataScanner } from '@nestjs/core';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { NATIVE_SURFACE, routeRuleOf, surfaceAt } from '#access';
import { describeBulkUploads } from '#bulk';
import { CARRIER_CONFIG_MODELS, describeCarrierConfigs } from '#carriers';
import { declaredErrors } from '#platform';
import { describeWebhookCallbacks, WEBHOOK_PAYLOAD_MODELS } from '#webhooks';
import { SURFACES } from '../surfaces.js';
import { describeAccess } from './describe-access.js';
import { describeErrors } from './describe-errors.js';
import { INTRODUCTION, TAGS } from './introduction.js';
import type { OperationObject } from './operation-object.js';
import { addRequestExample } from './add-request-example.js';

const operationId = (controller: string, method: string): string =>
  `${controller.replace(/Controller$/, '')}_${method}`;

/**
 * Builds the OpenAPI document. Nest's Swagger module generates the routes and schemas. Each operation's access rule
 * and errors are then added from the same decorators and surfaces that the guard and the exception filter use,
 * so the document matches what they do.
 */
export function buildOpenApi(app: INestApplication): OpenAPIObject {
  const errorSchemas = [NATIVE_SURFACE, ...SURFACES].flatMap(({ errors }) => errors.schema ?? []);
  const document = SwaggerModule.createDocument(app, buildDocumentHeader(), {
    operationIdFactory: operationId,
    extraModels: [...errorSchemas, ...CARRIER_CONFIG_MODELS, ...WEBHOOK_PAYLOAD_MODELS],
  });

  const handlers = findHandlersByOperationId(app);
  const usedTags = new Set<string>();
  for (const [path, item] of Object.entries(document.paths)) {
    const surface = surfaceAt(path, SURFACES);
    for (const operation of Object.values(item) as OperationObject[]) {
      const handler = handlers.get(operation.operationId ?? '');
      const rule = handler && routeRuleOf(handler);
      if (!rule) throw new Error(`${path} does not say who may call it`);
      describeAccess(operation, rule, surface);
      describeErrors(operation, { path, surface, rule }, declaredErrors(handler));
      addRequestExample(operation, document);
      operation.tags?.forEach((tag) => usedTags.add(tag));
    }
  }
  document.tags = document.tags?.filter(({ name }) => usedTags.has(name));
  describeCarrierConfigs(document);
  describeBulkUploads(document);
  describeWebhookCallbacks(document);
  return document;
}

function buildDocumentHeader(): Omit<OpenAPIObject, 'paths'> {
  const builder = new DocumentBuilder()
    .setTitle('Postern')
    .setVersion('1')
    .setDescription(INTRODUCTION)
    .addSecurity('bearer', {
      type: 'http',
      scheme: 'bearer',
      description: 'An API key, or the token of a login.',
    })
    .addSecurity('apiKey', {
      type: 'apiKey',
      in: 'header',
      name: 'X-API-Key',
      description: 'In place of the above.',
    });
  for (const [name, description] of Object.entries(TAGS)) builder.addTag(name, description);
  const header = builder.build();
  for (const { credential } of SURFACES)
    Object.assign(header.components?.securitySchemes ?? {}, credential?.schemes);
  return header;
}

function findHandlersByOperationId(app: INestApplication): Map<string, object> {
  const handlers = new Map<string, object>();
  for (const { metatype } of app.get(DiscoveryService).getControllers()) {
    const prototype = metatype?.prototype as Record<string, object>;
    for (const method of new MetadataScanner().getAllMethodNames(prototype)) {
      handlers.set(operationId(metatype?.name ?? '', method), prototype[method] ?? {});
    }
  }
  return handlers;
}
