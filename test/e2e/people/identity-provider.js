// An OpenID Connect provider for sso.e2e-spec.ts, on the oidc-provider package, with some quirks of Google and Entra.
// It runs as a process of its own, since that package loads only as an ES module.
// It shows no pages: whoever is named in the X-Sign-In-As header signs in and consents.
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const [port, redirectUri, clientSecret, clientId = 'postern'] = process.argv.slice(2);
const isGoogle = clientId.endsWith('.apps.googleusercontent.com');
/** The client `post-only` must send its secret in the body, and is refused if it uses Basic authentication. */
const isPostOnly = clientId === 'post-only';

/**
 * Microsoft Entra sends the claim `xms_edov` in place of `email_verified`. An address with "entra" in it gets that
 * here.
 */
function claimsOf(email) {
  const isVerified = !email.startsWith('unverified');
  return { sub: email, email, [email.includes('entra') ? 'xms_edov' : 'email_verified']: isVerified };
}

const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [{ client_id: clientId, client_secret: clientSecret, redirect_uris: [redirectUri] }],
  claims: { email: ['email', 'email_verified'], openid: ['sub', 'xms_edov'] },
  conformIdTokenClaims: !isPostOnly,
  pkce: { required: () => true },
  features: { devInteractions: { enabled: false } },
  findAccount: (_context, email) => ({
    accountId: email,
    claims: (use) =>
      use === 'userinfo' && email.includes('entra') ? { sub: email, email } : claimsOf(email),
  }),
});

/** Google compares Basic credentials as they came, without undoing the percent-encoding that the standard calls for. */
function refusesClient({ url, headers: { authorization } }) {
  if (url !== '/token' || !authorization) return false;
  return (
    isPostOnly || (isGoogle && atob(authorization.slice('Basic '.length)) !== `${clientId}:${clientSecret}`)
  );
}

async function interact(request, response) {
  const accountId = request.headers['x-sign-in-as'];
  if (!accountId) return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId });
  grant.addOIDCScope('openid email');
  const result = { login: { accountId }, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
}

const serve = provider.callback();
createServer((request, response) => {
  if (request.url.startsWith('/interaction/')) return interact(request, response);
  if (!refusesClient(request)) return serve(request, response);
  response.writeHead(401, { 'content-type': 'application/json' });
  return response.end(
    JSON.stringify({ error: 'invalid_client', error_description: 'The OAuth client was not found.' }),
  );
}).listen(Number(port), '127.0.0.1', () => process.send('ready'));
