import {
  CommandStatus,
  type ShortMessage,
  type SmppReply,
  type SmppSession,
  SmppSessionError,
  statusName,
} from '#smpp';
import { SESSION_ERROR_STATUSES } from './submit-failures.js';

const SYSTEM_ERRORS_IN_A_ROW = 3;

/**
 * Submits on a session, and watches the replies for signs that the session is dead. The enquire_link keep-alive is not
 * enough, because a carrier's front end can go on answering it after the session behind has died. A dead session is
 * unbound, upon which its `SmppCarrierConnection` binds again.
 */
export class MonitoredSmppSession {
  /** How many places in the session's window are taken. `TransmitterPool` keeps the count. */
  load = 0;

  private replies = 0;
  private systemErrors = 0;

  constructor(readonly session: SmppSession) {}

  async submit(message: ShortMessage): Promise<SmppReply> {
    const repliesBefore = this.replies;
    try {
      const reply = await this.session.request({ command: 'submit_sm', message });
      this.recordReply(reply.status);
      return reply;
    } catch (error) {
      // A timeout condemns the session only if no other submit was answered in the meantime.
      const isSilent = error instanceof SmppSessionError && error.written && this.replies === repliesBefore;
      if (isSilent) void this.session.drainAndUnbind('The carrier stopped answering submits');
      throw error;
    }
  }

  private recordReply(status: number): void {
    this.replies++;
    this.systemErrors = status === CommandStatus.ESME_RSYSERR ? this.systemErrors + 1 : 0;
    if (SESSION_ERROR_STATUSES.includes(status) || this.systemErrors >= SYSTEM_ERRORS_IN_A_ROW) {
      void this.session.drainAndUnbind(`The carrier answers submits with ${statusName(status)}`);
    }
  }
}
