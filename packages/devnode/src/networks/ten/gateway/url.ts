/** The parts of a path. Clients double and drop slashes freely. */
const split = ({ pathname }: URL) => pathname.split('/').filter(Boolean)

export function isGatewayUrl(url: URL): boolean {
  return split(url)[0] === 'v1'
}

/** What follows `/v1/`: a route's name, or a token. */
export function readSegment(url: URL): string | undefined {
  return isGatewayUrl(url) ? split(url)[1] : undefined
}

/** The token of a JSON-RPC URL as it was written, if there is one. */
export function findToken(url: URL): string | undefined {
  return url.searchParams.get('token') || readSegment(url)
}
