import { type Reply, type ShortMessage, type SmppSession, SmppSessionError, Status, statusName } from '#smpp';
import { SESSION_ERROR_STATUSES } from './submit-failures.js';

const SYSTEM_ERRORS_IN_A_ROW = 3;

/**
 * A carrier's front end can go on answering enquire_link after the session behind it has died. This judges a link by
 * what becomes of its submits, and retires one that is dead, upon which its `SmppCarrierConnection` binds again.
 */
export class MonitoredSmppSession {
  private replies = 0;
  private systemErrors = 0;

  constructor(readonly session: SmppSession) {}

  async submit(message: ShortMessage): Promise<Reply> {
    const repliesBefore = this.replies;
    try {
      const reply = await this.session.request({ command: 'submit_sm', message });
      this.recordReply(reply.status);
      return reply;
    } catch (error) {
      // One lost reply among others that come is only a lost reply.
      const isSilent = error instanceof SmppSessionError && error.written && this.replies === repliesBefore;
      if (isSilent) void this.session.drainAndUnbind('The carrier stopped answering submits');
      throw error;
    }
  }

  private recordReply(status: number): void {
    this.replies++;
    this.systemErrors = status === Status.ESME_RSYSERR ? this.systemErrors + 1 : 0;
    if (SESSION_ERROR_STATUSES.includes(status) || this.systemErrors >= SYSTEM_ERRORS_IN_A_ROW) {
      void this.session.drainAndUnbind(`The carrier answers submits with ${statusName(status)}`);
    }
  }
}
