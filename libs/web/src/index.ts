export { route, type Controller, type Route } from './route';
export {
  accountNumberIn,
  amountIn,
  amountOrZeroIn,
  amountOut,
  noContent,
  pageOut,
  pageQuery,
  segmentText,
  text,
  timeOut,
} from './schemas';
export { createWebApp, type WebAppOptions } from './web-app';
export { answerUnparsableRequest } from './problems/send-problem';
export type { OpenApiDocument } from './openapi';
