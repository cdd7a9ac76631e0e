/** Reads the CPU time of processes from Linux's /proc. */
import { readdirSync, readFileSync } from 'node:fs';
import type { Gateway } from '../harness/index.js';

const MICROSECONDS_PER_TICK = 10_000;

function readProcess(pid: number) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat
      .slice(stat.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number);
    // The four times are user and system time, of the process itself and of its children that have ended.
    return { pid, parent: fields[1], ticks: fields[11] + fields[12] + fields[13] + fields[14] };
  } catch {
    return { pid, parent: 0, ticks: 0 };
  }
}

/** Returns the CPU time, in µs, that a process and its children have used so far. */
export function cpuTimeOf(pid: number) {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => readProcess(Number(name)))
    .filter((each) => each.pid === pid || each.parent === pid)
    .reduce((sum, { ticks }) => sum + ticks * MICROSECONDS_PER_TICK, 0);
}

/** Returns the pid of the PostgreSQL server that a gateway uses. It must run on this machine. */
export async function postgresPidOf(gateway: Gateway) {
  const [{ pid }] = await gateway.query(
    `SELECT pid FROM pg_stat_activity WHERE backend_type = 'checkpointer'`,
  );
  return readProcess(pid).parent;
}
