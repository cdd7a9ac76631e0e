import { SaxesParser } from 'saxes';
import type { HandsetReply, ReadAnswer } from '#webhooks';
import type { TwilioOrigin } from '../messages/twilio-origin.js';

interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlElement[];
  text: string;
}

/** `Sms` is the name that `Message` had in Twilio's first API, which it still takes. */
const MESSAGE_VERBS = ['Message', 'Sms'];

/**
 * Reads the replies in a TwiML document. An answer that is no TwiML, such as `OK` or a web page, holds none. A relative
 * URL in it is resolved against `baseUrl`.
 */
export function readTwiml(answer: string, baseUrl: string): ReadAnswer {
  if (!/<Response[\s/>]/.test(answer)) return { replies: [] };
  const root = parseXml(answer);
  if (root?.name !== 'Response') return { replies: [], problem: 'The answer is not well-formed TwiML' };

  const replies: HandsetReply[] = [];
  let problem: string | undefined;
  for (const verb of root.children) {
    // Twilio reads nothing after a redirect.
    if (verb.name === 'Redirect') {
      problem ??= 'TwiML <Redirect> is not supported';
      break;
    }
    if (!MESSAGE_VERBS.includes(verb.name)) problem ??= 'The only TwiML verb that is supported is <Message>';
    else replies.push(toReply(verb, baseUrl));
  }
  return { replies: replies.filter(({ body, mediaUrls }) => body !== '' || mediaUrls), problem };
}

function toReply({ attributes, children, text }: XmlElement, baseUrl: string): HandsetReply {
  const { to, from, method, statusCallback, action = statusCallback } = attributes;
  const bodies = children.filter(({ name }) => name === 'Body').map((body) => body.text);
  const files = children.filter((child) => child.name === 'Media' && child.text.trim() !== '');
  const mediaUrls = files.length > 0 ? files.map((file) => toMediaUrl(file.text.trim(), baseUrl)) : undefined;
  const origin: TwilioOrigin = {
    surface: 'twilio',
    isReply: true,
    isMms: mediaUrls && true,
    method: method?.toUpperCase() === 'GET' ? 'GET' : undefined,
  };
  return {
    to,
    from,
    // The white space around a text is the document's indentation.
    body: [text, ...bodies].map((part) => part.trim()).join(''),
    mediaUrls,
    statusCallbackUrl: action ? (URL.parse(action, baseUrl)?.href ?? action) : undefined,
    origin,
  };
}

/** A relative URL does not inherit the webhook's password, since a carrier is given it. */
function toMediaUrl(written: string, baseUrl: string): string {
  const { origin, pathname } = new URL(baseUrl);
  return URL.parse(written, origin + pathname)?.href ?? written;
}

/** Returns undefined if the document is malformed or cut short. The parser expands no entity that a document declares. */
function parseXml(xml: string): XmlElement | undefined {
  const document: XmlElement = { name: '', attributes: {}, children: [], text: '' };
  const open = [document];
  const parser = new SaxesParser();
  const addText = (text: string): void => {
    (open.at(-1) ?? document).text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    // Templates often leave a blank line before the declaration, which strict XML forbids.
    parser.write(xml.trimStart()).close();
  } catch {
    return undefined;
  }
  return document.children[0];
}
