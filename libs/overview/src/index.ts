export { OverviewModule } from './overview.module.js';
export { HttpMetricsRecorder } from './metrics/http-metrics-recorder.js';
export { MessageMetricsObserver } from './metrics/message-metrics.observer.js';
export { WorkerMonitoringServer } from './metrics/worker-monitoring-server.js';
