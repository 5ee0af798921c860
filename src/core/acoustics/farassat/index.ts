export { MARCHING, statesMotion } from './parameters';
export { planMarching } from './plan';
