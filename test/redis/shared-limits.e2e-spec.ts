import { eventually, type PosternProcess, type TestTenant, useGateway } from '../harness/index.js';

const gateway = useGateway({}, 'api');
let second: PosternProcess;
let tenant: TestTenant;

beforeAll(async () => {
  second = await gateway.spawn('api');
  tenant = await gateway.tenant();
});

/** Makes 50 requests at once, over both processes, with a key whose rate limit is 5. Returns how many were allowed. */
async function passing() {
  const { api } = await tenant.api.createKey({ rateLimit: 5 });
  const replies = await Promise.all(
    Array.from({ length: 50 }, (_, n) => (n % 2 ? api : api.at(second)).get('/v1/apps')),
  );
  expect(replies.filter(({ status }) => status !== 200 && status !== 429)).toEqual([]);
  return replies.filter(({ status }) => status === 200).length;
}

it('shares a rate limit between processes', async () => {
  expect(await passing()).toBe(5);
});

it('shares the lockout between processes', async () => {
  const wrong = gateway.as('sgw_wrong');
  for (let n = 0; n < 10; n++) await (n % 2 ? wrong : wrong.at(second)).get('/v1/apps').expect(401);
  await tenant.api.from(wrong.address).get('/v1/apps').expect(429);
  await gateway.admin.at(second).delete(`/v1/lockouts/${wrong.address}`).expect(200);
  await tenant.api.from(wrong.address).get('/v1/apps').expect(200);
});

it('limits in each process while Redis is down, and shares again when it is back', async () => {
  await gateway.redis!.stop();
  expect(await passing()).toBe(10);
  await gateway.redis!.start();
  await eventually(async () => expect(await passing()).toBe(5));
});
