export * from './internal';
export { htmlReport } from './report/html-report';
export { jsonReport } from './report/json-report';
