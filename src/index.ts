export { diagnose, diagnoseBody } from './diagnosis/diagnose.ts';
export type {
  CallSite,
  Exchange,
  ExchangeRequest,
  ExchangeResponse,
  HeaderMap,
  PageUse,
  Redirect,
} from './diagnosis/exchange.ts';
export { type JsonResponseError, type ReadJsonOptions, readJson } from './diagnosis/read-json.ts';
export type { DiagnoseOptions, Diagnosis, Finding, Kind, Severity, Verdict } from './diagnosis/types.ts';
export type { Confidence, Edit, Repair } from './json/edits.ts';
export type { Position, Range } from './json/position.ts';
