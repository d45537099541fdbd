import { type Exchange, firstRequest, parseUrl } from '../exchange.ts';

export interface Route {
  method: string;
  origin: string;
  /** The path with its ids folded, and for GraphQL the operation: `/api/users/:id`, `/graphql (GetUser)`. */
  route: string;
}

const ID =
  /^(?:\d+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=.*\d)[\da-f]{12,}|\d{4}-\d\d-\d\d|(?=(?:.*?\d){3})(?=.*[a-z])\w{16,}|[a-z]{1,8}[-_]\d{3,}|eyJ[\w.-]+|.+(?:@|%40).+)$/i;

function foldIds(path: string): string {
  const fold = (segment: string) => {
    const extension = segment.endsWith('.json') ? '.json' : '';
    return segment.length > 200 || ID.test(segment.slice(0, segment.length - extension.length))
      ? `:id${extension}`
      : segment;
  };
  return path.split('/').map(fold).join('/');
}

function operationName(url: URL | undefined, body = ''): string | undefined {
  const head = body.slice(0, 20_000);
  const named = /"operationName"\s*:\s*"(\w{1,100})"/.exec(head)?.[1] ?? url?.searchParams.get('operationName');
  const query = /"query"\s*:\s*"(.{0,300})/.exec(head)?.[1] ?? url?.searchParams.get('query') ?? '';
  return named || /^(?:\s|\\n)*(?:query|mutation|subscription)\s+(\w{1,100})\s*[({@]/.exec(query)?.[1];
}

export function routeOf(exchange: Exchange): Route {
  const { method, url } = firstRequest(exchange);
  const parsed = url ? parseUrl(url) : undefined;
  const operation = operationName(parsed, exchange.request.body);
  const origin = parsed && /^\w+:\/\//.test(url) ? parsed.origin : '';
  return { method, origin, route: foldIds(parsed?.pathname ?? url) + (operation ? ` (${operation})` : '') };
}

export const routeKey = ({ method, origin, route }: Route): string => `${method} ${origin}${route}`;
