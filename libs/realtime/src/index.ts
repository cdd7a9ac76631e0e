export { RealtimeModule } from './realtime.module.js';
export { RealtimeEventObserver } from './relay/realtime-event.observer.js';
export { WebSocketListener } from './sockets/web-socket-listener.js';
