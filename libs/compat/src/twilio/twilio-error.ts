import { DomainError } from '#platform';

/** An error for which Twilio has a number of its own. Any other `DomainError` gets the general number of its status. */
export class TwilioError extends DomainError {
  constructor(
    readonly twilioCode: number,
    message: string,
    status = 400,
  ) {
    super(status, `twilio_${twilioCode}`, message);
  }
}

export const INVALID_PARAMETER = 20_001;
