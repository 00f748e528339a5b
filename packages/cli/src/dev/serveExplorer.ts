import { createReadStream } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream'
import { getPageScript, type ProjectInfo } from '@shieldkit/explorer/internal'

const page = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Shieldkit explorer</title>
<link rel="icon" href="data:,">
<style>body { margin: 0 } main { display: grid; grid-template-columns: 100%; min-height: 100vh }</style>
<script type="module" src="/explorer/page.js"></script>
<main></main>
</html>
`

const headers = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'content-security-policy':
    "default-src 'self'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'",
}

/**
 * Answers a request under `/explorer`, and says whether it was one. The project's data has the dev
 * accounts' keys, so no page of another site may read it: there are no CORS headers, and a site that
 * points its own name at this machine is refused.
 */
export function serveExplorer(
  request: IncomingMessage,
  response: ServerResponse,
  getInfo: () => ProjectInfo,
): boolean {
  const match = /^\/explorer(?:\/([^?]*))?(?:\?(.*))?$/.exec(request.url ?? '')
  if (!match) return false
  const [, file, query] = match
  const begin = (status: number, type: string) =>
    response.writeHead(status, { ...headers, 'content-type': `${type}; charset=utf-8` })

  if (!/^([\d.]+|localhost|\[[\da-f:]+])(:\d+)?$/.test(request.headers.host ?? ''))
    begin(403, 'text/plain').end('Open the explorer at localhost, or at an IP address.')
  else if (!file) begin(200, 'text/html').end(page)
  else if (file === 'page.js')
    pipeline(createReadStream(getPageScript()), begin(200, 'text/javascript'), () => {})
  else if (file !== 'project.json') begin(404, 'text/plain').end('The explorer is at /explorer.')
  else if (query === `unless=${getInfo().revision}`) begin(204, 'application/json').end()
  else begin(200, 'application/json').end(JSON.stringify(getInfo()))
  return true
}
