const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 300,
  fsync: 'on',
  synchronous_commit: 'on',

  // Postern runs many short statements on rows that change often. That calls for no JIT, few checkpoints and early
  // vacuums.
  jit: 'off',
  random_page_cost: 1.1,
  shared_buffers: '256MB',
  work_mem: '8MB',
  max_wal_size: '2GB',
  checkpoint_timeout: '15min',
  autovacuum_naptime: '10s',
  autovacuum_vacuum_scale_factor: 0.05,
  autovacuum_vacuum_cost_limit: 2000,
  // A container's /dev/shm is too small for parallel queries.
  max_parallel_workers_per_gather: 0,

  // The error of a statement can quote a message body or a secret. The level `log` ranks above `error`, so such
  // errors stay out of the server's log.
  log_min_messages: 'log',
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
};

/**
 * Returns the server's settings as command-line arguments, so that an upgrade of Postern applies them to an existing
 * cluster.
 */
export function serverArguments(clusterName: string, port: number): string[] {
  const settings = Object.entries({ cluster_name: clusterName, port, ...SETTINGS });
  return settings.flatMap(([name, value]) => ['-c', `${name}=${value}`]);
}
