// For libs/app and the test kit, which so load no report that only the command writes.

export { requestKey } from './diff/call';
export { diffPaths } from './diff/diff-paths';
export { diffTraces } from './diff/diff-traces';
export { isBreaking, type CallDiff, type DiffOptions, type Finding } from './diff/finding';
export { readTrace, readTraces, writeTrace } from './har/files';
export { textReport, traceText } from './report/terminal';
export { printable } from './report/text';
export {
  isLeftOut,
  UnusableTrace,
  type Exchange,
  type Failure,
  type Header,
  type Trace,
  type TraceRequest,
  type TraceResponse,
} from './trace';
export {
  fromWire,
  headerPairs,
  toWire,
  unpackedBody,
  type WireExchange,
  type WireMessage,
} from './wire/wire';
