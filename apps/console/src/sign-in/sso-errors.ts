const SSO_ERRORS: Partial<Record<string, string>> = {
  sso_off: 'It is not set up here. Sign in with your password.',
  sso_unavailable: 'The identity provider cannot be reached. Try again, or sign in with your password.',
  email_not_verified: 'Verify your email address with your identity provider, then try again.',
  not_invited: 'No active user has your email address. Ask an owner or an operator to invite you.',
  tenant_not_active: 'Your tenant is suspended. Ask an operator to resume it.',
};

/**
 * Explains an error code from single sign-on. The code comes from the URL, so an unknown one is never shown:
 * a crafted link could otherwise put its own text on the sign-in screen.
 */
export const describeSsoError = (code: string): string =>
  SSO_ERRORS[code] ?? 'The identity provider refused, or the attempt took too long. Try again.';
