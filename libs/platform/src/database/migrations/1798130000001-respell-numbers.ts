import type { MigrationInterface, QueryRunner } from 'typeorm';
import { handsetOf, isE164, readParties, toE164 } from '#phone';

const COLUMNS = [
  ['messages', 'sender'],
  ['messages', 'recipient'],
  ['batches', 'sender'],
  ['webhook_endpoints', 'phone_number'],
] as const;

const STORED_NUMBERS = [
  ...COLUMNS.map(([table, column]) => `SELECT ${column} AS number FROM ${table}`),
  'SELECT number FROM number_loans',
  'SELECT unnest(numbers) FROM carriers',
].join(' UNION ');

const RESPELL_CARRIERS = `
  UPDATE carriers SET numbers = ARRAY (
    SELECT coalesce(new, number) FROM unnest(numbers) WITH ORDINALITY AS listed (number, place)
    LEFT JOIN respelled ON old = number GROUP BY 1 ORDER BY min(place))
  WHERE numbers && ARRAY (SELECT old FROM respelled)`;

/** If two spellings of one number were lent, the older loan stands. */
const RESPELL_LOANS = `
  DELETE FROM number_loans WHERE (carrier_id, number) IN (
    SELECT carrier_id, number FROM (
      SELECT *, row_number() OVER (PARTITION BY carrier_id, coalesce(new, number) ORDER BY created_at) AS place
      FROM number_loans LEFT JOIN respelled ON old = number) loans
    WHERE place > 1);
  UPDATE number_loans SET number = new FROM respelled WHERE number = old`;

/** SMPP carriers' national numbers were given a plus as they stood, so a STOP could be listed under the wrong country. */
const OPT_OUTS = `
  SELECT opt_outs.id, phone_number AS number, stop.recipient AS "ourNumber",
    ARRAY (SELECT unnest(numbers) FROM carriers WHERE id = stop.carrier_id OR (stop.id IS NULL AND tenant_id = opt_outs.tenant_id))
      AS "listedNumbers",
    source = 'keyword' AND EXISTS (
      SELECT FROM carriers WHERE type = 'smpp' AND (id = stop.carrier_id OR (stop.id IS NULL AND tenant_id = opt_outs.tenant_id)))
      AS "cameOverSmpp"
  FROM opt_outs LEFT JOIN messages stop ON stop.id = message_id COLLATE "C" AND source = 'keyword'
  ORDER BY opt_outs.created_at`;

const COPY_OPT_OUT = `
  INSERT INTO opt_outs (id, tenant_id, phone_number, source, message_id, note, created_at)
  SELECT 'opt_' || left(md5(id || $2), length(id) - 4), tenant_id, $2, source, message_id, note, created_at FROM opt_outs WHERE id = $1
  ON CONFLICT DO NOTHING`;

/** Where the handset is listed already, that entry gains this one's note. */
const MOVE_OPT_OUT = `
  WITH twin AS (
    UPDATE opt_outs kept SET note = nullif(concat_ws('; ', kept.note, nullif(moved.note, kept.note)), '')
    FROM opt_outs moved WHERE moved.id = $1 AND kept.tenant_id = moved.tenant_id AND kept.phone_number = $2 RETURNING 1),
  merged AS (DELETE FROM opt_outs WHERE id = $1 AND EXISTS (SELECT FROM twin))
  UPDATE opt_outs SET phone_number = $2 WHERE id = $1 AND NOT EXISTS (SELECT FROM twin)`;

interface StoredOptOut {
  readonly id: string;
  readonly number: string;
  readonly ourNumber: string | null;
  readonly listedNumbers: string[];
  readonly cameOverSmpp: boolean;
}

/** Rewrites each stored number in the one spelling that `#phone` gives it, so that it still matches what is sent. */
export class RespellNumbers1798130000001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await respellOptOuts(runner);
    await runner.query('CREATE TEMPORARY TABLE respelled (old text PRIMARY KEY, new text NOT NULL)');
    for await (const rows of pagesOf<{ number: string | null }>(runner, STORED_NUMBERS)) {
      const changes = rows
        .map(({ number }) => ({ old: number, new: number?.startsWith('+') ? toE164(number) : undefined }))
        .filter((change) => change.new !== undefined && change.new !== change.old);
      await runner.query('INSERT INTO respelled SELECT * FROM json_populate_recordset(null::respelled, $1)', [
        JSON.stringify(changes),
      ]);
    }
    for (const [table, column] of COLUMNS) {
      await runner.query(`UPDATE ${table} SET ${column} = new FROM respelled WHERE ${column} = old`);
    }
    for (const statement of [RESPELL_CARRIERS, RESPELL_LOANS, 'DROP TABLE respelled'])
      await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}

async function respellOptOuts(runner: QueryRunner): Promise<void> {
  for await (const rows of pagesOf<StoredOptOut>(runner, OPT_OUTS)) {
    for (const optOut of rows) {
      const { id, number } = optOut;
      const national = nationalReading(optOut);
      // No country's code starts with a zero. Any other number may have been right, so both readings stay listed.
      const handset = handsetOf((number.startsWith('+0') ? national : undefined) ?? toE164(number) ?? number);
      if (national && handsetOf(national) !== handset)
        await runner.query(COPY_OPT_OUT, [id, handsetOf(national)]);
      if (handset !== number) await runner.query(MOVE_OPT_OUT, [id, handset]);
    }
  }
}

function nationalReading({
  number,
  ourNumber,
  listedNumbers,
  cameOverSmpp,
}: StoredOptOut): string | undefined {
  if (!cameOverSmpp && !number.startsWith('+0')) return undefined;
  const withoutPlus = (party: string): { value: string } => ({ value: party.replace('+', '') });
  const { handset } = readParties(withoutPlus(ourNumber ?? ''), withoutPlus(number), {
    numbers: listedNumbers,
  });
  return isE164(handset) ? handset : undefined;
}

async function* pagesOf<Row>(runner: QueryRunner, select: string): AsyncGenerator<Row[]> {
  const nextPage = (): Promise<Row[]> => runner.query('FETCH 10000 FROM pages') as Promise<Row[]>;
  await runner.query(`DECLARE pages NO SCROLL CURSOR FOR ${select}`);
  for (let rows = await nextPage(); rows.length > 0; rows = await nextPage()) yield rows;
  await runner.query('CLOSE pages');
}
