/** The parts of an HTTP carrier's config that say how to read what the carrier writes. */
import { PathField, type Status, StatusListField } from './http-config-fields.js';

const optional = true;

/** Rules for the reply to a send, which take precedence over its HTTP status. */
export class HttpReplyConfig {
  @PathField('Path of the reply’s status', { optional, example: 'status' })
  statusPath?: string;

  @PathField('Path of the error text', { optional, example: 'error.message' })
  errorPath?: string;

  @StatusListField('Accepted', {
    optional,
    example: ['ok'],
    description: 'If any are listed, every other status is a refusal.',
  })
  accepted?: Status[];

  @StatusListField('Rejected', { optional, example: ['bad_number'], description: 'The text fails.' })
  rejected?: Status[];

  @StatusListField('Declined', {
    optional,
    example: ['no_route'],
    description: 'Another carrier may take the text.',
  })
  declined?: Status[];

  @StatusListField('Try later', {
    optional,
    example: ['busy'],
    description: 'This text fails over, or waits.',
  })
  tryLater?: Status[];

  @StatusListField('Unavailable', { optional, example: ['no_credit'], description: 'The carrier rests.' })
  unavailable?: Status[];

  @StatusListField('Opted out', {
    optional,
    example: ['stopped'],
    description: 'It fails, and the number is opted out.',
  })
  optedOut?: Status[];
}

export class HttpReceiptsConfig {
  @PathField('Path of the text’s id', { example: 'id' })
  idPath!: string;

  @PathField('Path of the status', { example: 'status' })
  statusPath!: string;

  @StatusListField('Delivered', { example: ['delivered'], description: 'Statuses that mean it arrived.' })
  delivered!: Status[];

  @StatusListField('Failed', {
    example: ['failed', 'expired'],
    description: 'Statuses that mean it never will.',
  })
  failed!: Status[];

  @StatusListField('Still on its way', {
    optional,
    example: ['waiting'],
    description: 'Besides the usual words, such as queued and sent.',
  })
  pending?: Status[];

  @PathField('Path of the error code', { optional, example: 'code' })
  codePath?: string;

  @StatusListField('Means opted out', {
    optional,
    example: ['stopped'],
    description: 'Statuses, or the codes of failures.',
  })
  optedOut?: Status[];
}

export class HttpInboundConfig {
  @PathField('Path of the sender', { example: 'from' })
  fromPath!: string;

  @PathField('Path of your number', { example: 'to' })
  toPath!: string;

  @PathField('Path of the text', { example: 'text' })
  textPath!: string;

  @PathField('Path of its id', {
    optional,
    example: 'id',
    description: 'Without one, a repeat is stored again.',
  })
  idPath?: string;
}
