/** No route has this path, so a request for it gets the usual 404. */
const NO_SUCH_PATH = '/unreadable-target';

/**
 * Reduces a request's target to a path and a query. Express gives any other form, such as a whole URL, to Node's legacy
 * parser, which prints a malformed one in a warning. That would put a password in its query into the log.
 */
export function toPathAndQuery(target: string): string {
  if (target.startsWith('/')) return /^\/[/\\]/.test(target) ? NO_SUCH_PATH : target;
  const url = URL.parse(target);
  return url?.pathname.startsWith('/') ? toPathAndQuery(url.pathname + url.search) : NO_SUCH_PATH;
}
