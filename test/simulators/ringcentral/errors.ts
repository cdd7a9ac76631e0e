/** The two shapes of RingCentral's error replies: that of its REST API, and that of its OAuth server. */
import type { Reply } from '../scripted-api.js';

/** As in real replies, the top-level code is generic and the useful one is in `errors`. */
export const ringCentralError = (status: number, errorCode: string, message: string): Reply => ({
  status,
  body: { errorCode: 'InvalidParameter', message, errors: [{ errorCode, message }] },
});

export const oauthError = (status: number, error: string, errorCode: string, message: string): Reply => ({
  status,
  body: { error, error_description: message, errors: [{ errorCode, message }] },
});
