/** RingCentral serves files from a host beside that of its API: `media.ringcentral.com` for `platform.ringcentral.com`. */
const API_ORIGIN = /^https:\/\/platform\.((?:[a-z\d-]+\.)*ringcentral\.(?:com|biz))$/;

/** Whether `url` is on the API host at `baseUrl`, or on its media host. No other may be given an access token. */
export function isOwnHost(baseUrl: string, url: URL): boolean {
  const { origin } = new URL(baseUrl);
  return url.origin === origin || url.origin === origin.replace(API_ORIGIN, 'https://media.$1');
}
