/** The HTML pages that a person sees while connecting a RingCentral account. */
import type { Response } from 'express';

/** A page's URL holds a secret, so the browser must never send it on as a referrer. */
const HEADERS = {
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  'Referrer-Policy': 'no-referrer',
};

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
  body { max-width: 30rem; margin: 15vh auto; padding: 0 1rem }
  button { font: inherit; padding: 0.5rem 1rem }`;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function sendPage(response: Response, title: string, content: string): void {
  response.set(HEADERS).type('html').send(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<main><h1>${title}</h1>${content}</main>
</html>`);
}

export function sendConfirmation(response: Response, tenantName: string): void {
  sendPage(
    response,
    'Connect RingCentral',
    `<p><strong>${escapeHtml(tenantName)}</strong> will be able to send texts from your RingCentral numbers, and to read
the texts that they receive. Go on only if you expected this link.</p>
<form method="post"><button>Continue to RingCentral</button></form>`,
  );
}

export function sendConnected(response: Response): void {
  sendPage(response, 'RingCentral is connected', '<p>You can close this page.</p>');
}

export function sendNotConnected(response: Response, reason: string): void {
  const advice = '<p>Ask for a new connect link, and try again.</p>';
  sendPage(response, 'RingCentral was not connected', `<p>${escapeHtml(reason)}.</p>${advice}`);
}
