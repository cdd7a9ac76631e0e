import { type DomainError, type ErrorFormat, ReplyField } from '#platform';
import { INVALID_PARAMETER, TwilioError } from './twilio-error.js';
import { toTwilioXml, wantsXml, XML_TYPE } from './twilio-xml.js';

const CODES_BY_STATUS: Readonly<Record<number, number>> = {
  401: 20_003,
  // Twilio has no 402. This is its code for an account that may not send, as when its balance has run out.
  402: 20_005,
  403: 20_403,
  404: 20_404,
  409: 20_409,
  429: 20_429,
  500: 20_500,
  503: 20_503,
};

class TwilioErrorDto {
  @ReplyField(21_211, "Twilio's number for the error. Postern's own code is in the `X-Error-Code` header.")
  code!: number;

  @ReplyField("The 'To' number is not a valid phone number")
  message!: string;

  @ReplyField('https://www.twilio.com/docs/errors/21211')
  more_info!: string;

  @ReplyField(400)
  status!: number;
}

export const TWILIO_ERROR_FORMAT: ErrorFormat = {
  schema: TwilioErrorDto,

  toReply(error, { path }) {
    const body = toTwilioErrorDto(error);
    // Some HTTP clients send Basic credentials only after they have been asked for them.
    const headers = error.status === 401 ? { 'WWW-Authenticate': 'Basic realm="Twilio API"' } : undefined;
    if (!wantsXml(path)) return { headers, body };
    return { headers, contentType: XML_TYPE, body: toTwilioXml('RestException', body) };
  },
};

function toTwilioErrorDto(error: DomainError): TwilioErrorDto {
  const { status, message } = error;
  const code =
    error instanceof TwilioError ? error.twilioCode : (CODES_BY_STATUS[status] ?? INVALID_PARAMETER);
  return { code, message, more_info: `https://www.twilio.com/docs/errors/${code}`, status };
}
