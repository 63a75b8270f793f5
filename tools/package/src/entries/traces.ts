// The rest of @strata/traces serves the kit and the command, and is no promise to users of the package.

export {
  diffPaths,
  diffTraces,
  fromWire,
  isBreaking,
  readTrace,
  textReport,
  UnusableTrace,
  writeTrace,
  type CallDiff,
  type DiffOptions,
  type Exchange,
  type Finding,
  type Trace,
  type WireExchange,
} from '@strata/traces';
