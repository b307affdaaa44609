export { type ReportResults, reportHtml } from '../io/report/reportHtml.js';
