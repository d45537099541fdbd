import type { Signature } from './signature.ts';

type Meaning = Pick<Signature, 'code' | 'cause' | 'fix'>;

const JSON_ERRORS = 'Have the API answer its errors in JSON, and check response.ok before parsing.';

const MEANINGS: Record<number, Meaning> = {
  401: {
    code: 'html/login-page',
    cause: 'The call is not authenticated: likely the session or token is missing or has expired.',
    fix: `Sign in again, and send the credentials with the call. ${JSON_ERRORS}`,
  },
  403: {
    code: 'html/blocked',
    cause: 'The server, or a firewall in front of it, forbids {method} {path} for this caller.',
    fix: 'Check the user’s permissions, the CSRF token and the server’s access rules.',
  },
  404: {
    code: 'html/not-found',
    cause: 'Nothing on this server answers {path} (404 Not Found).',
    fix: 'Check the path and the API’s base URL. A relative URL goes to the page’s own origin.',
  },
  405: {
    code: 'html/not-found',
    cause: '{path} does not allow {method}. Likely a static host answered, or the route has other methods.',
    fix: 'Check the method, and that the call reaches the API.',
  },
  413: {
    code: 'html/request-too-large',
    cause: 'The request’s body is too large for a size limit of the server or a proxy.',
    fix: 'Raise that limit, or send less.',
  },
  414: {
    code: 'html/request-too-large',
    cause: 'The URL is longer than the server allows.',
    fix: 'Move the parameters into a POST body.',
  },
  429: {
    code: 'html/blocked',
    cause: 'A rate limit turned the call away.',
    fix: 'Wait and retry with backoff, and check response.ok before parsing.',
  },
  431: {
    code: 'html/request-too-large',
    cause: 'The request’s headers are too large, usually because of cookies.',
    fix: 'Clear or shrink the cookies, or raise the server’s header limit.',
  },
  502: {
    code: 'html/gateway-error',
    cause: 'A proxy or gateway got no valid answer from the application: likely it is down or crashed.',
    fix: 'Check that the application is running, and read its log and the proxy’s.',
  },
  503: {
    code: 'html/gateway-error',
    cause: 'The service is unavailable: likely it is restarting, overloaded or in maintenance.',
    fix: 'Retry later, and check the application’s health.',
  },
  504: {
    code: 'html/gateway-error',
    cause: 'A proxy or gateway timed out waiting for the application.',
    fix: 'Make the handler faster, or raise the proxy’s time-out.',
  },
};

/** What an error status means when the server is not a known one. */
export function meaningOfStatus(status: number): Meaning | undefined {
  if (status < 400) return undefined;
  if (MEANINGS[status]) return MEANINGS[status];
  return status >= 500
    ? {
        code: 'html/error-page',
        cause: 'The server failed with status {status}, likely on an unhandled exception.',
        fix: `Read the server’s log for this request. ${JSON_ERRORS}`,
      }
    : {
        code: 'html/error-page',
        cause: 'The server refused the request with status {status}.',
        fix: `Check what the call sends. ${JSON_ERRORS}`,
      };
}
