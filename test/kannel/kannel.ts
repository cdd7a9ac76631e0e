import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { freePort } from '../harness/free-port.js';

export interface KannelSettings {
  /** The SMPP server to bind to, on loopback. */
  port: number;
  systemId: string;
  password: string;
  /** The URL to which Kannel passes inbound messages, as `?from&to&text` in UTF-8. */
  inboundUrl: string;
  /** Another query for that URL, with Kannel's `%` codes. */
  inboundQuery?: string;
  /** Whether the answer to an inbound message is texted back. */
  sendsReplies?: boolean;
  /**
   * Set this for a benchmark. Kannel then runs as in production: with a spool store, this SMPP window, and only errors
   * in its log.
   */
  loadWindow?: number;
}

/**
 * Runs Debian's Kannel (a bearerbox and an smsbox), bound to one SMPP server as a transceiver. The tests use it as an
 * independent SMPP client and as the model for our sendsms route, and the benchmark as the gateway to compare with.
 */
export class Kannel {
  private readonly boxes: ChildProcess[] = [];

  private constructor(
    private readonly folder: string,
    readonly ports: { admin: number; box: number; send: number },
    private readonly logLevel: number,
  ) {}

  static async start(settings: KannelSettings): Promise<Kannel> {
    const [admin, box, send] = await Promise.all([freePort(), freePort(), freePort()]);
    const kannel = new Kannel(
      await mkdtemp(join(tmpdir(), 'kannel-')),
      { admin, box, send },
      settings.loadWindow ? 3 : 1,
    );
    try {
      await mkdir(join(kannel.folder, 'spool'));
      await writeFile(join(kannel.folder, 'kannel.conf'), kannel.configuration(settings));
      await kannel.run('bearerbox', `http://127.0.0.1:${admin}/status.txt?password=admin`, /\(online/);
      await kannel.run('smsbox', `http://127.0.0.1:${send}/cgi-bin/sendsms`, /Authorization failed/);
      return kannel;
    } catch (error) {
      await kannel.stop();
      throw error;
    }
  }

  get pids(): number[] {
    return this.boxes.map(({ pid }) => pid!);
  }

  /** Calls sendsms, and resolves with Kannel's answer. */
  async send(parameters: Record<string, string>): Promise<string> {
    const query = new URLSearchParams({
      username: 'test',
      password: 'test',
      charset: 'UTF-8',
      ...parameters,
    });
    return (await fetch(`http://127.0.0.1:${this.ports.send}/cgi-bin/sendsms?${query}`)).text();
  }

  async stop(): Promise<void> {
    for (const box of this.boxes.toReversed()) if (box.kill('SIGKILL')) await once(box, 'exit');
    await rm(this.folder, { recursive: true });
  }

  private async run(program: string, url: string, ready: RegExp): Promise<void> {
    const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` };
    const box = spawn(program, ['-v', String(this.logLevel), 'kannel.conf'], { cwd: this.folder, env });
    let log = '';
    box.stderr.on('data', (chunk) => (log += chunk));
    await once(box, 'spawn').catch((cause) => {
      throw new Error(`This suite needs Kannel's ${program}: apt-get install kannel`, { cause });
    });
    this.boxes.push(box);
    for (const deadline = Date.now() + 30_000; Date.now() < deadline && box.exitCode === null;) {
      const reply = await fetch(url).catch(() => undefined);
      if (reply && ready.test(await reply.text())) return;
      await setTimeout(100);
    }
    throw new Error(`${program} did not become ready:\n${log}`);
  }

  private configuration(settings: KannelSettings): string {
    const { port, systemId, password, inboundUrl, sendsReplies, loadWindow } = settings;
    const { inboundQuery = 'from=%p&to=%P&text=%a' } = settings;
    return `
group = core
admin-port = ${this.ports.admin}
admin-interface = 127.0.0.1
admin-password = admin
smsbox-port = ${this.ports.box}
smsbox-interface = 127.0.0.1
dlr-storage = internal
${loadWindow ? 'store-type = spool\nstore-location = spool' : ''}

group = smsc
smsc = smpp
smsc-id = postern
host = 127.0.0.1
port = ${port}
transceiver-mode = true
max-pending-submits = ${loadWindow ?? 10}
smsc-username = "${systemId}"
smsc-password = "${password}"
system-type = ""

group = smsbox
bearerbox-host = 127.0.0.1
sendsms-port = ${this.ports.send}
sendsms-interface = 127.0.0.1
mo-recode = true

group = sendsms-user
username = test
password = test
max-messages = 10
concatenation = true

group = sms-service
keyword = default
catch-all = true
max-messages = ${sendsReplies ? 1 : 0}
omit-empty = true
get-url = "${inboundUrl}?${inboundQuery}"
`;
  }
}
