import { Module, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { StableShapeExpressAdapter } from '#api';
import { AppLogger, PlatformModule, type Settings } from '#platform';

@Module({})
class RootModule {}

/** One Nest application of the given modules. It serves nothing until it is told to listen. */
export function createApplication(settings: Settings, modules: Type[]): Promise<NestExpressApplication> {
  return NestFactory.create<NestExpressApplication>(
    { module: RootModule, imports: [PlatformModule.forRoot(settings), ...modules] },
    new StableShapeExpressAdapter(),
    { logger: new AppLogger(settings), abortOnError: false, bodyParser: false },
  );
}
