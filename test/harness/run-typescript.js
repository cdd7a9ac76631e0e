/**
 * Lets a program outside Jest, such as the benchmark, import the TypeScript of the tests. Pass this file to `node
 * --import`, and each `.ts` file is compiled as it is loaded.
 */
import { register } from 'node:module';

register('./typescript-hooks.js', import.meta.url);
