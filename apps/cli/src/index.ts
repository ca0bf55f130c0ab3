export { parseScenario } from './scenario/parse.ts';
