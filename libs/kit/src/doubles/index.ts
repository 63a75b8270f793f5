export { anything, captor, containing, satisfying } from './arguments';
export { lenientMock, mock } from './double';
export { inlineTransactions, SequentialIds, TestClock } from './fakes';
export { inOrder } from './script';
export { spy } from './spy';
export { when, whenCalled } from './when';
