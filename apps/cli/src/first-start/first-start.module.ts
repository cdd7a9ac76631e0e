import { Module } from '@nestjs/common';
import { AppsModule } from '#apps';
import { CarriersModule } from '#carriers';
import { UsersModule } from '#users';
import { FirstStartService } from './first-start.service.js';

/** Sets up a new database. It is loaded by `postern start` and `postern api`, which print the first credentials. */
@Module({ imports: [AppsModule, CarriersModule, UsersModule], providers: [FirstStartService] })
export class FirstStartModule {}
