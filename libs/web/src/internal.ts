// For libs/app and the test kit, which put routes on a port. These are not a promise.

export { subjectOf } from './auth/subject';
export { apiAsText } from './openapi/api-as-text';
export { Components, type JsonSchema } from './openapi/components';
export { declaredScopes, describeApi, type OpenApiDocument } from './openapi/describe-api';
export { exampleOf } from './openapi/examples';
export { answerUnparsableRequest } from './problems/send-problem';
export { isFile } from './request/body-format';
export { createWebApp } from './web-app';
