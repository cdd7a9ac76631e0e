export { OptOutsModule } from './opt-outs.module.js';
export { OptOutObserver } from './opt-out.observer.js';
export { OptOutSendCheck } from './opt-out-send-check.js';
export { OptOutEraser } from './erased/opt-out-eraser.js';
