export { COMPAT_SURFACES } from './compat-surfaces.js';
export { CompatModule } from './compat.module.js';
