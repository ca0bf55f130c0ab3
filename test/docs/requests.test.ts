// Holds docs/requests.md to the schemas: a message, field or enum value that a client can send must be on the page.
import { expect, test } from 'vitest';
import { FeedClient, OrderClient } from '../../packages/client/src/index.ts';
import { loadSchema } from '../../packages/protocol/generator/schema.ts';
import { page, table } from './support/pages.ts';

const PAGE = 'requests.md';
const schema = loadSchema();
const envelopes = ['ClientMessage', 'FeedRequest'].map((name) => schema.lookupType(name));

const snakeCase = (name) => name.replace(/\B[A-Z]/g, (letter) => `_${letter}`).toLowerCase();
const casesOf = (envelope) => envelope.oneofs.body.fieldsArray;
const ownFieldsOf = (message) => message.fieldsArray.filter((field) => field.partOf?.name !== 'body');

/** The message, and every message inside it. */
function messagesIn(message) {
  const inner = message.fieldsArray.map((field) => field.resolvedType).filter((type) => type?.fieldsArray);
  return [message, ...inner.flatMap(messagesIn)];
}

const messages = [...new Set(envelopes.flatMap(messagesIn))];

/** As the page writes it. Prices are the schemas' only `sint64` fields. */
function typeOf({ type, repeated }) {
  if (repeated) return `list of \`${type}\``;
  return type === 'sint64' ? 'price' : type;
}

test('the first table has every message that a client can send, with a real method and real answers', () => {
  const rows = table(PAGE, 'Requests');
  const listed = rows.map(([, , message, name]) => `${name} ${message}`);
  const sendable = envelopes
    .flatMap(casesOf)
    .map(({ name, type }) => `${snakeCase(name)} [\`${type}\`](#${type.toLowerCase()})`);
  expect(new Set(listed)).toEqual(new Set(sendable));

  const methods = [OrderClient, FeedClient].flatMap((client) => Object.getOwnPropertyNames(client.prototype));
  expect(methods).toEqual(expect.arrayContaining(rows.map(([, method]) => method).filter(Boolean)));

  const fromVenue = ['ServerMessage', 'FeedMessage'].flatMap((name) => casesOf(schema.lookupType(name)));
  const answers = rows.flatMap((row) => row.at(-1).replaceAll('`', '').split(' or ')).filter(Boolean);
  expect(fromVenue.map(({ name }) => snakeCase(name))).toEqual(expect.arrayContaining(answers));
});

test.each(messages.filter((message) => ownFieldsOf(message).length > 0).map((message) => [message.name, message]))(
  'the table of %s has every field and no other, with its names and its type',
  (name, message) => {
    expect(page(PAGE)).toContain(`# ${name}\n`);
    const described = expect.stringMatching(/\w/);
    const fields = ownFieldsOf(message).map((field) => [
      snakeCase(field.name),
      expect.toBeOneOf([field.name, '']),
      typeOf(field),
      described,
      described,
    ]);
    expect(table(PAGE, name)).toEqual(fields);
  },
);

test('every value of an enum is in the row of a field that takes it', () => {
  const fields = messages.flatMap(ownFieldsOf).filter((field) => field.resolvedType?.values);
  // The venue ignores the reason in a client's Logout.
  const enums = new Set(fields.map((field) => field.resolvedType).filter(({ name }) => name !== 'LogoutReason'));
  const lines = page(PAGE).split('\n');
  for (const { name, values } of enums) {
    const rows = lines.filter((line) => line.includes(`| \`${name}\` |`)).join('\n');
    const prefix = `${snakeCase(name).toUpperCase()}_`;
    for (const value of Object.keys(values).slice(1)) expect(rows, name).toContain(`\`${value.replace(prefix, '')}\``);
  }
});
