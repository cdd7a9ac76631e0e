export { type Intent, intentOf } from './intent.js';
