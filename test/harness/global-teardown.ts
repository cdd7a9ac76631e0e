/** Runs once after the test files, and undoes what global-setup.ts did, in reverse order. */
export default async function tearDown() {
  const { testRunCleanUps = [] } = globalThis as { testRunCleanUps?: (() => unknown)[] };
  for (const cleanUp of testRunCleanUps.splice(0).reverse()) await cleanUp();
}
