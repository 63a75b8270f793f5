// For libs/app and the test kit, which put routes on a port. These are not a promise.

export type { OpenApiDocument } from './openapi';
export { answerUnparsableRequest } from './problems/send-problem';
export { createWebApp } from './web-app';
