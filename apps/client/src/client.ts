import createFetchClient, {
  type Client,
  type ClientPathsWithMethod,
  type FetchResponse,
  type HeadersOptions,
  type MaybeOptionalInit,
} from 'openapi-fetch';
import { iterateRows, type ListOptions, type ListPath, type Paging, type RowOf } from './pagination.js';
import type { RetryOptions } from './retry-wait.js';
import type { paths } from './schema.gen.js';
import { type Fetch, fetchWithRetries } from './transport.js';

export interface PosternClientOptions extends RetryOptions {
  /** Where the gateway is, such as `https://sms.example.com`. In a page that the gateway serves, it can be empty. */
  baseUrl: string;
  /** An API key, or the access token of a login. */
  apiKey?: string;
  /** Headers for every request. */
  headers?: HeadersOptions;
  /** Replaces the global `fetch`. It is called once for each try. */
  fetch?: Fetch;
}

type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

/** A call as `openapi-fetch` types it, but without the case of an error reply, which this client throws. */
type Call<Verb extends Method> = <
  Path extends ClientPathsWithMethod<Client<paths>, Verb>,
  Init extends MaybeOptionalInit<paths[Path], Verb>,
>(
  path: Path,
  ...init: undefined extends MaybeOptionalInit<paths[Path], Verb> ? [Init?] : [Init]
) => Promise<
  Extract<FetchResponse<NonNullable<paths[Path][Verb]>, Init, `${string}/${string}`>, { data: unknown }>
>;

export interface PosternClient {
  GET: Call<'get'>;
  POST: Call<'post'>;
  PUT: Call<'put'>;
  PATCH: Call<'patch'>;
  DELETE: Call<'delete'>;
  /** Yields every row of a list, fetching its pages as they are needed. */
  list: <Path extends ListPath>(
    path: Path,
    options?: ListOptions<Path>,
  ) => AsyncGenerator<RowOf<Path>, void, undefined>;
  /** The same client with the types of `openapi-fetch`, for its middleware and for libraries that build on it. */
  fetchClient: Client<paths>;
}

/** Creates a client. A call resolves with `{ data, response }`, or throws a `PosternError`. */
export function createPosternClient(options: PosternClientOptions): PosternClient {
  const { baseUrl, apiKey, headers, fetch } = options;
  const fetchClient = createFetchClient<paths>({
    baseUrl,
    headers,
    bodySerializer: (body: unknown) => (isFile(body) ? body : JSON.stringify(body)),
    fetch: (request) => {
      if (apiKey && !request.headers.has('Authorization'))
        request.headers.set('Authorization', `Bearer ${apiKey}`);
      return fetchWithRetries(request, options, fetch);
    },
  });
  const { GET, POST, PUT, PATCH, DELETE } = fetchClient as unknown as PosternClient;
  const getPage = GET as (path: ListPath, init: object) => Promise<{ data: Paging }>;

  const list: PosternClient['list'] = (path, { query, signal } = {}) =>
    iterateRows(path, query, async (each) => (await getPage(path, { params: { query: each }, signal })).data);

  return { GET, POST, PUT, PATCH, DELETE, list, fetchClient };
}

/** The text or the bytes of an upload, such as a CSV file, are sent as they are. */
function isFile(body: unknown): boolean {
  return (
    typeof body === 'string' || ArrayBuffer.isView(body) || body instanceof Blob || body instanceof FormData
  );
}
