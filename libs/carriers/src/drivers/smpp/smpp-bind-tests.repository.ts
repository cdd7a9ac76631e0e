import { Injectable } from '@nestjs/common';
import { DatabaseService, DatabaseSession } from '#platform';

const REQUEST_CHANNEL = 'smpp_bind_questions';
const RESULT_CHANNEL = 'smpp_bind_answers';

export interface BindTestRequest {
  readonly id: string;
  readonly carrierId: string;
  /** A hash of the config that is to be tested. A worker that is still bound with an older one must not answer. */
  readonly configHash: string;
}

export interface BindTestResult {
  readonly id: string;
  readonly error?: string;
  readonly warning?: string;
}

/** Carries bind tests and their results between processes, over PostgreSQL's LISTEN and NOTIFY. Nothing is stored. */
@Injectable()
export class SmppBindTestsRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly databaseSession: DatabaseSession,
  ) {}

  publishRequest(request: BindTestRequest): Promise<void> {
    return this.notify(REQUEST_CHANNEL, request);
  }

  publishResult(result: BindTestResult): Promise<void> {
    return this.notify(RESULT_CHANNEL, result);
  }

  listenForRequests(onRequest: (request: BindTestRequest) => void): Promise<void> {
    return this.databaseSession.listen(REQUEST_CHANNEL, (payload) =>
      onRequest(JSON.parse(payload) as BindTestRequest),
    );
  }

  listenForResults(onResult: (result: BindTestResult) => void): Promise<void> {
    return this.databaseSession.listen(RESULT_CHANNEL, (payload) =>
      onResult(JSON.parse(payload) as BindTestResult),
    );
  }

  private async notify(channel: string, payload: BindTestRequest | BindTestResult): Promise<void> {
    await this.database.query('SELECT pg_notify($1, $2)', [channel, JSON.stringify(payload)]);
  }
}
