import { UnauthenticatedError } from '#platform';

export const LOGIN_ENDED = 'This login has ended: sign in again';

/** This is not a `BadCredentialError`, because a browser that holds a stale token must not lock its own address out. */
export const loginEnded = (): UnauthenticatedError => new UnauthenticatedError('login_ended', LOGIN_ENDED);
