import type { Message, MessageOrigin } from '#messages';

/** What is kept with a message that came through Twilio's API, or as a TwiML reply. */
export interface TwilioOrigin extends MessageOrigin {
  readonly surface: 'twilio';
  /** The `MessagingServiceSid` that it was sent with. */
  readonly serviceSid?: string;
  readonly isReply?: boolean;
  /** Whether it was sent with media. Its SID then starts with `MM`, even once it has been redacted. */
  readonly isMms?: true;
  /** TwiML can ask for its status callbacks by GET. */
  readonly method?: 'GET';
}

export function twilioOriginOf({ origin }: Pick<Message, 'origin'>): Partial<TwilioOrigin> {
  return origin?.surface === 'twilio' ? (origin as TwilioOrigin) : {};
}
