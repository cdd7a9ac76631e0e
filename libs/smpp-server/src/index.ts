export { SmppServerModule } from './smpp-server.module.js';
export { SmppOutboxObserver } from './outbox/smpp-outbox.observer.js';
export { SmppServer } from './smpp-server.js';
export { SmppOutboxEraser } from './outbox/smpp-outbox-eraser.js';
