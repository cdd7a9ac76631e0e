/**
 * The baseline for the `accepting` benchmark: a Nest route that validates the same body as a send, and does nothing
 * with it. With the argument `tuned`, it uses Postern's Express adapter and settings in place of Nest's defaults.
 */
import { ExpressAdapter } from '@nestjs/platform-express';
import 'reflect-metadata';
import { Body, Controller, HttpCode, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { IsString, Length, Matches } from 'class-validator';
import { StableShapeExpressAdapter } from '../../dist/apps/api/src/stable-shape-express.adapter.js';

class EmptyRouteDto {}
for (const field of ['to', 'from']) Matches(/^\+\d{9,15}$/)(EmptyRouteDto.prototype, field);
Reflect.decorate([IsString(), Length(1, 1600)], EmptyRouteDto.prototype, 'body');

class EmptyController {
  send() {
    return { messageId: 'msg_000000000000', status: 'queued' };
  }
}
const { prototype } = EmptyController;
Reflect.defineMetadata('design:paramtypes', [EmptyRouteDto], prototype, 'send');
Body()(prototype, 'send', 0);
Reflect.decorate(
  [Post('v1/sms/send'), HttpCode(202)],
  prototype,
  'send',
  Object.getOwnPropertyDescriptor(prototype, 'send'),
);
Controller()(EmptyController);

class EmptyModule {}
Module({ controllers: [EmptyController] })(EmptyModule);

const isTuned = process.argv[2] === 'tuned';
const adapter = isTuned ? new StableShapeExpressAdapter() : new ExpressAdapter();
const app = await NestFactory.create(EmptyModule, adapter, { logger: false });
if (isTuned) app.disable('x-powered-by').disable('etag');
await app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true })).listen(0, '127.0.0.1');
process.send(app.getHttpServer().address().port);
