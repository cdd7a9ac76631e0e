export { type OptOutIntent, intentOf } from './intent.js';
