import express from 'express';
import request from 'supertest';
import { jsonBody } from './json-body.js';

test('a route gets a JSON body both parsed and as it came, so that it can check a signature', async () => {
  const app = express()
    .use(jsonBody([]))
    .post('/', ({ body, rawBody }, response) => response.json({ body, raw: String(rawBody) }));
  const raw = '{ "id" : "\\u0041" }';
  await request(app)
    .post('/')
    .type('json')
    .send(raw)
    .expect(200, { body: { id: 'A' }, raw });
});
