/** The rules for the certificates and the key in an SMPP carrier's config. */
import { createPrivateKey, X509Certificate } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { describeError, Field, type FieldOptions } from '#platform';

interface ClientIdentity {
  readonly tls: unknown;
  readonly tlsCert?: unknown;
  readonly tlsKey?: unknown;
}

const isCertificate = (value: unknown): value is string => isReadBy((pem) => new X509Certificate(pem), value);
const isPrivateKey = (value: unknown): value is string => isReadBy(createPrivateKey, value);

export const CertificateField = (options: FieldOptions = {}): PropertyDecorator =>
  Field(
    { schema: { type: String }, expects: 'a certificate in PEM form', test: isCertificate },
    { optional: true, nullable: true, ...options },
  );

export const PrivateKeyField = (options: FieldOptions): PropertyDecorator =>
  Field(
    {
      schema: { type: String },
      expects: 'a private key in PEM form, with no passphrase',
      parse: restoreLineBreaks,
      test: isPrivateKey,
    },
    { optional: true, nullable: true, ...options },
  );

export function findCertificateConflict({ tls, tlsCert, tlsKey }: ClientIdentity): string | undefined {
  if (!tlsCert) return tlsKey ? 'is required with tlsKey' : undefined;
  return tls ? undefined : 'needs tls to be true';
}

export function findKeyConflict({ tlsCert, tlsKey }: ClientIdentity): string | undefined {
  if (!isCertificate(tlsCert)) return undefined;
  if (!isPrivateKey(tlsKey)) return 'is required with tlsCert';
  if (!new X509Certificate(tlsCert).checkPrivateKey(createPrivateKey(tlsKey)))
    return 'is not the key of tlsCert';
  try {
    // This refuses what no handshake could use, such as a key that is too short or a damaged chain.
    createSecureContext({ cert: tlsCert, key: tlsKey });
    return undefined;
  } catch (error) {
    return `cannot be used with tlsCert: ${describeError(error)}`;
  }
}

function isReadBy(read: (pem: string) => unknown, value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(read(value));
  } catch {
    return false;
  }
}

/** A key that is pasted into a password input loses its line breaks. */
function restoreLineBreaks(pem: string): string {
  return pem.includes('\n')
    ? pem
    : pem.replace(/ ?(-----(?:BEGIN|END) [A-Z ]{1,40}-----) ?/g, '\n$1\n').trim();
}
