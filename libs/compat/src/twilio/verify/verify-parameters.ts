/** Reads the parameters of Twilio Verify into the terms of the verifications lib. */
import { toE164 } from '#phone';
import { NotFoundError } from '#platform';
import {
  CODE_LENGTH,
  CODE_PLACEHOLDER,
  type ProfileSettings,
  VERIFICATION_ID,
  VERIFICATION_PROFILE_ID,
  type VerificationChoice,
  type VerificationProfile,
  type VerificationRequest,
} from '#verifications';
import type { TwilioParameters } from '../twilio-parameters.js';
import { fromSid } from '../twilio-sids.js';
import { INVALID_VERIFY_PARAMETER, invalidParameter, refuseParameters } from './verify-errors.js';

const LONGEST_NAME = 32;
const DO_NOT_SHARE = "Don't share this code with anyone; our employees will never ask for the code";
const CUSTOM_CODE = new RegExp(`^\\d{${CODE_LENGTH.min},${CODE_LENGTH.max}}$`);

const UNSUPPORTED_SWITCHES = ['LookupEnabled', 'SkipSmsToLandlines', 'Psd2Enabled'];
const UNSUPPORTED_IN_START = [
  'TemplateSid',
  'Templates',
  'TemplateCustomSubstitutions',
  'CustomMessage',
  'Amount',
  'Payee',
  'RateLimits',
];

export function required(parameters: TwilioParameters, name: string): string {
  const value = parameters.get(name);
  if (value === undefined) throw invalidParameter(name, 'it is required');
  return value;
}

export function profileIdOf(serviceSid: string): string {
  const id = fromSid('VA', serviceSid, VERIFICATION_PROFILE_ID);
  if (!id) throw new NotFoundError('Service');
  return id;
}

/** In a path, the recipient's number may stand for the SID. */
export function choiceInPath(sidOrNumber: string): VerificationChoice {
  const to = sidOrNumber.startsWith('VE') ? undefined : toE164(sidOrNumber);
  return to ? { to } : { verificationId: verificationIdOf(sidOrNumber) };
}

export function choiceInCheck(parameters: TwilioParameters): VerificationChoice {
  refuseParameters(parameters, ['Amount', 'Payee']);
  const sid = parameters.get('VerificationSid');
  if (sid === undefined) return { to: readRecipient(parameters) };
  return { verificationId: verificationIdOf(sid), to: parameters.get('To') && readRecipient(parameters) };
}

export function readProfileSettings(parameters: TwilioParameters): ProfileSettings {
  refuseParameters(parameters, ['DefaultTemplateSid']);
  const switchedOn = UNSUPPORTED_SWITCHES.filter((name) =>
    parameters.getBoolean(name, INVALID_VERIFY_PARAMETER),
  );
  refuseParameters(parameters, switchedOn);
  return {
    name: readName(parameters, 'FriendlyName'),
    codeLength: parameters.getInteger(
      'CodeLength',
      CODE_LENGTH.min,
      CODE_LENGTH.max,
      INVALID_VERIFY_PARAMETER,
    ),
    allowsCustomCode: parameters.getBoolean('CustomCodeEnabled', INVALID_VERIFY_PARAMETER),
    warnsNotToShare: parameters.getBoolean('DoNotShareWarningEnabled', INVALID_VERIFY_PARAMETER),
  };
}

export function readStart(parameters: TwilioParameters, profile: VerificationProfile): VerificationRequest {
  if (required(parameters, 'Channel') !== 'sms') throw invalidParameter('Channel', 'Postern sends only sms');
  refuseParameters(parameters, UNSUPPORTED_IN_START);
  if (!/^en(-|$)/i.test(parameters.get('Locale') ?? 'en'))
    throw invalidParameter('Locale', 'Postern has this text only in English');
  return {
    to: readRecipient(parameters),
    profileId: profile.id,
    codeLength: profile.codeLength,
    customCode: readCustomCode(parameters, profile),
    template: readTemplate(parameters, profile),
  };
}

function verificationIdOf(sid: string): string {
  const id = fromSid('VE', sid, VERIFICATION_ID);
  if (!id) throw new NotFoundError('Verification');
  return id;
}

function readRecipient(parameters: TwilioParameters): string {
  const to = toE164(required(parameters, 'To'));
  if (!to) throw invalidParameter('To', 'it must be a phone number in E.164');
  return to;
}

function readName(parameters: TwilioParameters, name: string): string | undefined {
  const value = parameters.get(name);
  if (value && value.length > LONGEST_NAME)
    throw invalidParameter(name, `it may have at most ${LONGEST_NAME} characters`);
  return value;
}

/** Twilio takes letters too. Postern keeps a code out of a carrier's errors by masking digits, so it takes only those. */
function readCustomCode(parameters: TwilioParameters, profile: VerificationProfile): string | undefined {
  const code = parameters.get('CustomCode');
  if (code === undefined) return undefined;
  if (!profile.allowsCustomCode) throw invalidParameter('CustomCode', 'the service lacks CustomCodeEnabled');
  if (!CUSTOM_CODE.test(code))
    throw invalidParameter('CustomCode', `it must be ${CODE_LENGTH.min} to ${CODE_LENGTH.max} digits`);
  return code;
}

/** Gives Twilio's own wording. With an app hash, it takes the form that Android's SMS Retriever looks for. */
function readTemplate(parameters: TwilioParameters, profile: VerificationProfile): string {
  const name = readName(parameters, 'CustomFriendlyName') ?? profile.name;
  const appHash = parameters.get('AppHash');
  if (appHash && !/^[\w+/=-]{11}$/.test(appHash))
    throw invalidParameter('AppHash', 'it must be 11 characters of base64');
  const warning = profile.warnsNotToShare ? `. ${DO_NOT_SHARE}` : '';
  const text = `Your ${name} verification code is: ${CODE_PLACEHOLDER}${warning}`;
  return appHash ? `<#> ${text} ${appHash}` : text;
}
