import type { IncomingHttpHeaders } from 'node:http';
import { SaxesParser } from 'saxes';
import { DomainError, InvalidInputError } from '#platform';
import { decodeXml, guessCharset } from '../plain-http/decode-charset.js';
import { parseContentType } from '../plain-http/parameter-reader.js';
import { formDecode, RequestParameters, toBinaryString } from '../plain-http/request-parameters.js';
import { INVALID_CONTENT_TYPE } from './kannel-errors.js';

const HEADER_PREFIX = 'x-kannel-';
const BINARY_CODING = '1';

/** The parameter that each element under `<message><submit>` stands for, where that is not its own name. */
const PARAMETER_BY_PATH = new Map([
  ['oa/number', 'from'],
  ['to', 'smsc'],
  ['ud', 'text'],
  ['vp/delay', 'validity'],
  ['timing/delay', 'deferred'],
]);
const RECEIVER_PATH = 'da/number';
const MAX_XML_DEPTH = 8;

/** Turns a POST to sendsms into the parameters of the same request by GET. As in Kannel, its query is not read. */
export function readKannelPost(
  { headers }: { headers: IncomingHttpHeaders },
  body: Buffer,
): RequestParameters {
  const { mediaType, charset } = parseContentType(headers['content-type']);
  if (mediaType === 'text/xml') return readXml(body, charset);
  const isBytes = mediaType === 'application/octet-stream' || mediaType === '';
  if (!isBytes && mediaType !== 'text/plain') {
    throw mediaType === 'text/html'
      ? new DomainError(415, 'unsupported_media_type', 'Unsupported content-type')
      : new InvalidInputError(INVALID_CONTENT_TYPE);
  }

  const parameters = new RequestParameters();
  parameters.add('text', body.toString('latin1'));
  for (const [name, value] of Object.entries(headers))
    if (name.startsWith(HEADER_PREFIX)) parameters.add(name.slice(HEADER_PREFIX.length), String(value));
  if (isBytes) parameters.add('coding', BINARY_CODING);
  else parameters.add('charset', charset ?? guessCharset(body));
  return parameters;
}

function readXml(body: Buffer, charset: string | undefined): RequestParameters {
  const xml = decodeXml(body, charset);
  if (xml === undefined) throw misformedXml();

  const parameters = new RequestParameters();
  const receivers: string[] = [];
  parameters.add('charset', 'UTF-8');
  for (const [path, text] of readSubmit(xml)) {
    const name = PARAMETER_BY_PATH.get(path) ?? path.slice(path.lastIndexOf('/') + 1);
    const value = toBinaryString(text.trim());
    if (path === RECEIVER_PATH) receivers.push(value);
    // Kannel reads these two as if they were the values of a form, so a plus in them is a space.
    else parameters.add(name, name === 'text' || name === 'udh' ? formDecode(value) : value);
  }
  if (receivers.length > 0) parameters.add('to', receivers.join(' '));
  return parameters;
}

/** Lists the innermost elements under `<message><submit>`, each as its path from there and its text. */
function readSubmit(xml: string): [path: string, text: string][] {
  const leaves: [string, string][] = [];
  const open: string[] = [];
  let text: string | undefined;
  const addText = (more: string): void => {
    if (text !== undefined) text += more;
  };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => {
    if (open.push(name) > MAX_XML_DEPTH) throw misformedXml();
    text = '';
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    if (text !== undefined && open[0] === 'message' && open[1] === 'submit')
      leaves.push([open.slice(2).join('/'), text]);
    open.pop();
    text = undefined;
  });
  // The parser's own message may quote the document, and with it the password.
  parser.on('error', () => {
    throw misformedXml();
  });
  parser.write(xml).close();
  return leaves;
}

function misformedXml(): InvalidInputError {
  return new InvalidInputError('XML body misformed');
}
