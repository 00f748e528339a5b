import { createReadStream, type Stats } from 'node:fs'
import { realpath, stat } from 'node:fs/promises'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { extname, join, relative, sep } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Handler } from '@shieldkit/devnode/internal'
import { sendText } from './site.js'

const extensionsByType = {
  'text/html; charset=utf-8': 'html htm',
  'text/css; charset=utf-8': 'css',
  'text/javascript; charset=utf-8': 'js mjs',
  'text/plain; charset=utf-8': 'txt md',
  'application/json': 'json map',
  'application/manifest+json': 'webmanifest',
  'application/pdf': 'pdf',
  'application/wasm': 'wasm',
  'application/xml': 'xml',
  'audio/mpeg': 'mp3',
  'audio/ogg': 'ogg',
  'audio/wav': 'wav',
  'font/ttf': 'ttf',
  'font/woff': 'woff',
  'font/woff2': 'woff2',
  'image/avif': 'avif',
  'image/gif': 'gif',
  'image/jpeg': 'jpg jpeg',
  'image/png': 'png',
  'image/svg+xml': 'svg',
  'image/webp': 'webp',
  'image/x-icon': 'ico',
  'video/mp4': 'mp4',
  'video/webm': 'webm',
}

function getType(path: string): string {
  const extension = extname(path).slice(1).toLowerCase()
  const found = Object.entries(extensionsByType).find(([, all]) =>
    all.split(' ').includes(extension),
  )
  return found?.[0] ?? 'application/octet-stream'
}

type File = { path: string; stats: Stats }

/** This covers `..`, and files such as `.env` that a build may have copied by mistake. */
const isHidden = (name: string) => name.startsWith('.') && name !== '.well-known'

/** The first of these paths that is a file in `root`. A link that leads out of it does not count. */
async function findFile(root: string, paths: readonly string[]): Promise<File | undefined> {
  for (const each of paths) {
    const path = await realpath(join(root, each)).catch(() => '')
    if (!path.startsWith(root + sep) || relative(root, path).split(sep).some(isHidden)) continue
    const stats = await stat(path)
    if (stats.isFile()) return { path, stats }
  }
  return undefined
}

/** Safari plays no sound or video without ranges. One that can't be met gets the whole file. */
function readRange({ headers }: IncomingMessage, size: number) {
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(headers.range ?? '') ?? []
  const range = { start: Number(from), end: Math.min(to ? Number(to) : size, size - 1) }
  return range.start <= range.end && !headers['if-range'] ? range : undefined
}

async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  { path, stats: { size, mtimeMs } }: File,
  status = 200,
): Promise<void> {
  const etag = `W/"${size}-${mtimeMs}"`
  // A page from the cache could hold the addresses of contracts that have since been replaced.
  const headers = { etag, 'cache-control': 'no-cache' }
  if (status === 200 && request.headers['if-none-match'] === etag)
    return void response.writeHead(304, headers).end()
  const range = status === 200 ? readRange(request, size) : undefined
  response.writeHead(range ? 206 : status, {
    ...headers,
    'content-type': getType(path),
    'content-length': range ? range.end - range.start + 1 : size,
    ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${size}` }),
    'accept-ranges': 'bytes',
    'x-content-type-options': 'nosniff',
  })
  if (request.method === 'HEAD') response.end()
  else await pipeline(createReadStream(path, range), response)
}

function readPath(url = ''): string | undefined {
  try {
    const path = decodeURIComponent(url.split('?')[0] ?? '')
    return path.split(/[/\\]/).some(isHidden) ? undefined : path
  } catch {
    return undefined
  }
}

/** Serves the files of a built app. `root` must be a real path, with no link in it. */
export function serveFiles(root: string): Handler {
  return {
    async request(request, response) {
      if (request.method !== 'GET' && request.method !== 'HEAD')
        return sendText(response.setHeader('allow', 'GET, HEAD'), 405, 'Use GET.')
      const path = readPath(request.url)
      if (path === undefined) return sendText(response, 404, 'Not found.')
      const file = await findFile(root, [path, `${path}/index.html`, `${path}.html`])
      if (file) return sendFile(request, response, file)
      const notFound = await findFile(root, ['404.html'])
      if (notFound) return sendFile(request, response, notFound, 404)
      // An app that routes in the browser has one page for all its paths.
      const index = extname(path) === '' && (await findFile(root, ['index.html']))
      return index ? sendFile(request, response, index) : sendText(response, 404, 'Not found.')
    },
    upgrade: async (_, stream) => void stream.destroy(),
  }
}
