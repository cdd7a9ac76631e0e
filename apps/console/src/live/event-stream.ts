import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';

export interface LiveEvent {
  type: 'sms_status' | 'sms_inbound';
  messageId: string;
  tenantId: string;
}

interface EventStreamListener {
  /**
   * Called for each event. It is also called without one on every connection, since events may have been
   * missed until then.
   */
  onEvent: (event?: LiveEvent) => void;
  onOpenChange: (isOpen: boolean) => void;
}

const FIRST_RETRY_MS = 1_000;
const MAX_RETRY_MS = 30_000;

/**
 * Listens on the gateway's WebSocket, and reconnects with exponential back-off, until the returned function
 * is called.
 */
export function streamEvents({ onEvent, onOpenChange }: EventStreamListener): () => void {
  let socket: WebSocket | undefined;
  let retryMs = FIRST_RETRY_MS;
  let isStopped = false;

  function retry() {
    if (isStopped) return;
    onOpenChange(false);
    timer = setTimeout(connect, retryMs);
    retryMs = Math.min(retryMs * 2, MAX_RETRY_MS);
  }

  function receive({ data }: MessageEvent<string>) {
    const frame = JSON.parse(data) as LiveEvent | { type: 'auth_ok' | 'auth_error' | 'ping' };
    if ('messageId' in frame) onEvent(frame);
    if (frame.type !== 'auth_ok') return;
    retryMs = FIRST_RETRY_MS;
    onOpenChange(true);
    onEvent();
  }

  function open({ token }: { token: string }) {
    if (isStopped) return;
    const opened = new WebSocket(`${location.origin.replace(/^http/, 'ws')}/ws`);
    opened.onopen = () => (isStopped ? opened.close() : opened.send(JSON.stringify({ type: 'auth', token })));
    opened.onmessage = receive;
    opened.onclose = retry;
    socket = opened;
  }

  function connect() {
    replyOf(client.POST('/v1/ws/token')).then(open, retry);
  }

  let timer = setTimeout(connect);
  return () => {
    isStopped = true;
    clearTimeout(timer);
    // The browser logs an error if a socket is closed while it connects. Such a socket closes itself in
    // `onopen`.
    if (socket?.readyState === WebSocket.OPEN) socket.close();
  };
}
