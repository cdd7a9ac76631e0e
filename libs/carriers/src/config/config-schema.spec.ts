import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import {
  BooleanField,
  EnumField,
  IntegerField,
  itemsAmong,
  ListField,
  ObjectField,
  readInput,
  TextField,
} from '#platform';
import { BaseUrlField } from '../http-helpers/base-url.js';
import { ConfigField, findChangedAddress } from './config-field.js';
import { configFormOf } from './config-form.js';
import { configSchemaOf } from './config-schema.js';

class ReceiptPaths {
  @ConfigField({ title: 'Path of the id' })
  @TextField({ max: 10 })
  idPath!: string;
}

class ExampleConfig {
  @BaseUrlField('https://api.example.test')
  baseUrl?: string;

  @ConfigField({ title: 'API key' })
  @TextField({ max: 10 })
  apiKey!: string;

  @ConfigField({ title: 'Port', suggested: 443, isAddress: true })
  @IntegerField({ min: 1, max: 65_535 })
  port!: number;

  @ConfigField({ title: 'Region', choiceLabels: { eu: 'Europe' } })
  @EnumField(['eu', 'us'], { optional: true, nullable: true })
  region?: string | null;

  @BooleanField({ optional: true })
  flash = false;

  @ListField(itemsAmong(['a', 'b']), { max: 2, optional: true })
  tags?: string[];

  @ObjectField(ReceiptPaths, { optional: true, description: 'Where a receipt has its id.' })
  receipts?: ReceiptPaths;

  @ObjectField(ReceiptPaths, { optional: true })
  inbound?: ReceiptPaths;
}

const definition = { configType: ExampleConfig, secretFields: ['apiKey'] };

describe("a config's JSON Schema", () => {
  const schema = configSchemaOf(definition);
  const validate = addFormats(new Ajv({ strict: true })).compile(schema);

  it.each([
    [{}, true],
    [{ apiKey: undefined }, false],
    [{ stray: 1 }, false],
    [{ region: 'eu' }, true],
    [{ region: null }, true],
    [{ region: 'mars' }, false],
    [{ flash: null }, false],
    [{ tags: ['a'] }, true],
    [{ tags: ['c'] }, false],
    [{ receipts: { idPath: 'id' }, inbound: { idPath: 'id' } }, true],
    [{ receipts: {} }, false],
    [{ inbound: { idPath: 'id', stray: 1 } }, false],
  ])('agrees with validation that a config with %j is valid: %s', (fields, isValid) => {
    const config = { apiKey: 'key', port: 443, ...fields };
    expect(validate(config)).toBe(isValid);
    const read = () => readInput(ExampleConfig, config);
    if (isValid) expect(read).not.toThrow();
    else expect(read).toThrow();
  });

  it('has titles, marks secrets, and gives both stored and assumed defaults', () => {
    expect(schema.properties).toMatchObject({
      apiKey: { title: 'API key', writeOnly: true },
      baseUrl: { default: 'https://api.example.test' },
      flash: { title: 'flash', default: false },
      port: { default: undefined },
    });
  });
});

it("a config's form has an input for each field, in the order of the class, with the base URL last", () => {
  const choices = [
    { value: 'eu', label: 'Europe' },
    { value: 'us', label: 'us' },
  ];
  expect(configFormOf(definition)).toMatchObject([
    { name: 'apiKey', label: 'API key', input: 'secret', isRequired: true, isAdvanced: false },
    { name: 'port', input: 'integer', initial: 443 },
    { name: 'region', input: 'choice', isRequired: false, choices },
    { name: 'flash', input: 'checkbox', initial: false },
    { name: 'tags', input: 'list' },
    {
      name: 'receipts',
      input: 'object',
      hint: 'Where a receipt has its id.',
      fields: [{ name: 'idPath', label: 'Path of the id', input: 'text', isRequired: true }],
    },
    { name: 'inbound', input: 'object' },
    { name: 'baseUrl', input: 'text', isAdvanced: true, initial: 'https://api.example.test' },
  ]);
});

it.each([
  [{ baseUrl: 'https://eu.example.test' }, 'baseUrl'],
  [{ port: 80 }, 'port'],
  [{ baseUrl: null, region: 'eu', tags: ['a'] }, undefined],
])('a change of %j moves the address by the field %s', (changes, field) => {
  expect(findChangedAddress(ExampleConfig, { port: 443 }, { port: 443, ...changes })).toBe(field);
});
