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
