export {
  type ConcatenatedMessage,
  SegmentReassemblyService,
  type StoredSegment,
} from '../../reassembly/segment-reassembly.service.js';
export { SegmentReassemblyModule } from '../../reassembly/segment-reassembly.module.js';
