export { HttpClient, type HttpClientOptions } from './http-client';
export { toError, type Call, type Failure, type Outcome } from './outcome';
export { path } from './path';
export { replyText } from './reply-text';
export type { Attempt, WireReply } from './wire';
