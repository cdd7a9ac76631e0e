import { type Client, TEXT } from '../../harness/index.js';

export const start = (api: Client, fields: object = {}) =>
  api.post('/v1/verifications', { from: TEXT.from, to: TEXT.to, ...fields });

export const check = (api: Client, code: string, fields: object = { to: TEXT.to }) =>
  api.post('/v1/verifications/check', { code, ...fields });

export const codeIn = (text: string) => /\d{4,}/.exec(text)![0];

/** Returns a code of the same length that differs in its last digit. */
export const otherThan = (code: string) => code.slice(0, -1) + String((Number(code.at(-1)) + 1) % 10);

/** Starts a verification through a sandbox, and returns the reply with the text and the code of its message. */
export async function startInSandbox(api: Client, fields: object = {}) {
  const { body: started } = await start(api, fields).expect(201);
  const message = await api.reaches(started.messageId, 'delivered');
  return { ...started, message, code: codeIn(message.body) };
}

/** Counts how often each value occurs. */
export function tally(values: (string | number)[]) {
  const counts: Record<string, number> = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}
