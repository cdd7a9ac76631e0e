/**
 * A DTO that is marked `@ReadQuickly` has two readers: class-validator, and a quick one that bypasses it. This checks
 * that they agree. The DTOs, their fields and the values to try are all discovered, so a new one needs no change here.
 */
import { Module, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { getMetadataStorage } from 'class-validator';
import fc from 'fast-check';
import { SendDto } from '#messages';
import { InvalidInputError, listQuickDtos, readQuickly, readWithValidator } from '#platform';
// Loads every DTO that a request can reach.
import './api.module.js';

const SEED = 1600;
const RUNS = 1000;

type Body = Record<string, unknown>;

interface Schema {
  type?: string;
  example?: unknown;
  enum?: unknown[];
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  required?: string[];
  properties?: Record<string, Schema>;
}

/** Values that one kind of field accepts, rewrites or only just refuses. Each is tried in every field. */
const EDGE_VALUES = [
  ...[undefined, null, true, false, 0, 1, -1, 1.5, '', ' ', '0', 'true', [], [''], {}],
  ...['+15551234567', ' +1 (555) 123-4567 ', '15551234567', '+44 07700 900123', '+1', '12345', 'Postern'],
  ...[
    '2030-01-31T09:00:00Z',
    '2030-01-31 09:00+01:00',
    '2030-01-31T09:00',
    '2030-02-30T09:00Z',
    '2030-01-31',
  ],
];
const UNKNOWN_FIELDS = ['extra', 'constructor', 'toString', '__proto__'];

@Module({})
class SchemaOnlyModule {}

async function readSchema(dto: Type): Promise<Schema> {
  const app = await NestFactory.create(SchemaOnlyModule, { logger: false });
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build(), { extraModels: [dto] });
  await app.close();
  return document.components!.schemas![dto.name] as Schema;
}

/** The names come from class-validator, so they include any field that the quick reader does not know of. */
function listFields(dto: Type): string[] {
  const rules = getMetadataStorage().getTargetValidationMetadatas(dto, '', true, false);
  return [...new Set(rules.map(({ propertyName }) => propertyName))];
}

/** Returns the documented example of a field, or else a plain value of its type. */
function typicalValue({ example, type = 'string', minLength, minimum = 0 }: Schema = {}): unknown {
  return example ?? { string: 'x'.repeat(minLength || 1), integer: minimum, boolean: true, array: [] }[type];
}

function anyValue(schema: Schema = {}): fc.Arbitrary<unknown> {
  const around = (...limits: (number | undefined)[]) =>
    limits.flatMap((limit) => (limit === undefined ? [] : [limit - 1, limit, limit + 1]));
  const typical = typicalValue(schema);
  const nearItsRules = [
    typical,
    [typical],
    ` ${typical} `,
    String(typical).toUpperCase(),
    ...(schema.enum ?? []),
    ...around(schema.minimum, schema.maximum),
    ...around(schema.minLength, schema.maxLength).map((length) => 'x'.repeat(Math.max(0, length))),
  ];
  return fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...nearItsRules) },
    { weight: 3, arbitrary: fc.constantFrom<unknown>(...EDGE_VALUES) },
    { weight: 1, arbitrary: fc.string({ unit: 'grapheme' }) },
    { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 2 }) },
  );
}

/** Generates JSON bodies. Each starts with typical values in the required fields, and has up to three fields changed. */
function anyBody(dto: Type, { required = [], properties = {} }: Schema): fc.Arbitrary<string> {
  const typical = required.map((name) => [name, typicalValue(properties[name])]);
  const change = fc.oneof(
    ...listFields(dto).map((name) => fc.tuple(fc.constant(name), anyValue(properties[name]))),
    fc.tuple(fc.constantFrom(...UNKNOWN_FIELDS), anyValue()),
  );
  return fc
    .array(change, { minLength: 1, maxLength: 3 })
    .map((changes) => JSON.stringify(Object.fromEntries([...typical, ...changes])));
}

/** Returns undefined for a body that class-validator refuses, as the quick reader does. */
function tryValidator(dto: Type<object>, body: Body): object | undefined {
  try {
    return readWithValidator(dto, body);
  } catch (error) {
    if (error instanceof InvalidInputError) return undefined;
    throw error;
  }
}

describe('the quick request reader', () => {
  it('reads the body of a send', () => {
    expect(listQuickDtos()).toContain(SendDto);
  });

  it.each(listQuickDtos().map((dto) => [dto.name, dto] as const))(
    'accepts the same bodies as class-validator, and builds the same %s from them',
    async (_name, dto) => {
      const schema = await readSchema(dto);
      const seen = { valid: 0, invalid: 0, acceptedFields: new Set<string>() };

      fc.assert(
        fc.property(anyBody(dto, schema), (json) => {
          // Each reader gets its own copy, because reading may change the body.
          const validated = tryValidator(dto, JSON.parse(json));
          expect(readQuickly(dto, JSON.parse(json))).toStrictEqual(validated);

          seen[validated ? 'valid' : 'invalid']++;
          for (const name of Object.keys(validated ?? {})) seen.acceptedFields.add(name);
        }),
        { seed: SEED, numRuns: RUNS },
      );

      // Agreement would prove little if nearly every body were valid, or nearly none.
      expect(seen.valid).toBeGreaterThan(RUNS / 10);
      expect(seen.invalid).toBeGreaterThan(RUNS / 10);
      const withExample = listFields(dto).filter((name) => schema.properties?.[name]?.example !== undefined);
      expect([...seen.acceptedFields]).toEqual(expect.arrayContaining(withExample));
    },
  );
});
