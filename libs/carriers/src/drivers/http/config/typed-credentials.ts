/** Deals with a credential that was typed straight into a template, where everyone who may read the carrier would see it. */
import { isPlainObject } from '#platform';
import { templatesIn } from '../sending/template.js';
import type { HttpConfig } from './http-config.js';

const CREDENTIAL_NAME =
  /authorization|cookie|secret|passw|pwd|(^|[-_])(auth|key|pass)$|(api|access|auth|app|subscription)[-_]?key|token$/i;
const AUTH_SCHEME = /^[A-Za-z]+ +(?=\S)/;

type Fields = Record<string, unknown>;

/**
 * Moves such a header's value, and the credential in `basicAuth`, into `secrets`, and leaves a placeholder behind. The
 * fields are not validated yet, so whatever has the wrong shape is left for validation to refuse.
 */
export function hideTypedCredentials(given: Fields): Fields {
  const { headers, basicAuth, secrets = {} } = given;
  if (secrets !== null && !isPlainObject(secrets)) return given;
  const moved: Record<string, string> = {};
  const move = (wanted: string, value: string): string => {
    let name = wanted;
    for (let count = 2; Object.hasOwn(moved, name); count++) name = `${wanted}${count}`;
    moved[name] = value;
    return `{{secrets.${name}}}`;
  };
  const hideHeader = ([name, value]: [string, unknown]): [string, unknown] => {
    if (!CREDENTIAL_NAME.test(name) || !isTyped(value)) return [name, value];
    const [scheme = ''] = (/authorization/i.test(name) ? AUTH_SCHEME.exec(value) : null) ?? [];
    const secretName = `header-${name.toLowerCase().replace(/[^\w-]/g, '-')}`.slice(0, 38);
    return [name, scheme + move(secretName, value.slice(scheme.length))];
  };

  const hidden = { ...given };
  if (isPlainObject(headers)) hidden.headers = Object.fromEntries(Object.entries(headers).map(hideHeader));
  if (isPlainObject(basicAuth)) {
    // Some APIs take their key as the user name, with an empty password or a filler such as `x`.
    const part =
      typeof basicAuth.password === 'string' && basicAuth.password.length <= 1 ? 'username' : 'password';
    const value = basicAuth[part];
    if (isTyped(value)) hidden.basicAuth = { ...basicAuth, [part]: move(`basic-${part}`, value) };
  }
  return Object.keys(moved).length === 0 ? given : { ...hidden, secrets: { ...secrets, ...moved } };
}

/** Names the fields of the body, and the URL, that seem to hold a credential. A name is too weak a sign to act on there. */
export function findExposedCredentials({ url, body }: HttpConfig): string[] {
  const query = [...new URLSearchParams(url.split('?').slice(1).join('?'))];
  const isExposed = (name: string, value: string): boolean => CREDENTIAL_NAME.test(name) && isTyped(value);
  return [
    ...(query.some(([name, value]) => isExposed(name, value)) ? ['config.url'] : []),
    ...templatesIn(body, 'config.body').flatMap(([field, value]) =>
      isExposed(field.slice(field.lastIndexOf('.') + 1), value) ? field : [],
    ),
  ];
}

function isTyped(value: unknown): value is string {
  return typeof value === 'string' && value !== '' && !value.includes('{{');
}
