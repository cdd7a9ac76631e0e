export { CompatModule } from './compat.module.js';
export { LYN_ERROR_FORMAT } from './lynsms/lyn-error-format.js';
export { SWIFT_ERROR_FORMAT } from './swift/swift-error-format.js';
