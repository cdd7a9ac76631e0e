import { Module } from '@nestjs/common';
import { CarriersModule } from '#carriers';
import { AddressReader } from './address-reader.js';
import { PasswordAuthenticator } from './password-authenticator.js';

/**
 * What the interfaces of Kannel and Jasmin have in common. Both take a password and a text of any charset as plain
 * parameters, answer with a line of text, and report outcomes in the words of SMPP.
 */
@Module({
  imports: [CarriersModule],
  providers: [AddressReader, PasswordAuthenticator],
  exports: [AddressReader],
})
export class PlainHttpModule {}
