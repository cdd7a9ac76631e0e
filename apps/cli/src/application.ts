import { Module, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { SurfaceRoutingAdapter } from '#api';
import { AppLogger, PlatformModule, type Settings } from '#platform';

@Module({})
class RootModule {}

/** Creates a Nest application from `PlatformModule` and the given modules. It opens no port: `ApiServer` does that. */
export function createApplication(settings: Settings, modules: Type[]): Promise<NestExpressApplication> {
  return NestFactory.create<NestExpressApplication>(
    { module: RootModule, imports: [PlatformModule.forRoot(settings), ...modules] },
    new SurfaceRoutingAdapter(),
    { logger: new AppLogger(settings), abortOnError: false, bodyParser: false },
  );
}
