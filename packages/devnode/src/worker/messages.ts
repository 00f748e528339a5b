import type { DevAccount } from '../accounts.js'
import type { ErrorData } from '../errors.js'
import type { ResolvedOptions } from '../options.js'
import type { Notification } from '../rpc/connection.js'

/** Raise it whenever a message changes: a tab of an older build may still be open. */
export const messageVersion = 1

/** The name of a stored chain's database, lock and channel. */
export const sharedName = (persist: string): string => `shieldkit-devnode:${persist}`

/** A worker, its global scope, or the channel between tabs. */
export type Port = {
  postMessage(message: Message): void
  addEventListener(type: 'message', listener: (event: MessageEvent<Message>) => void): void
}

export type Start = {
  type: 'start'
  options: Omit<ResolvedOptions, 'log'>
  persist: string | undefined
}

/** Between a page and the worker that it started. */
type Control =
  | { type: 'loaded' }
  | Start
  | { type: 'configured'; identity: string }
  | { type: 'failed'; message: string }
  | { type: 'stop' }
  | { type: 'stopped' }

export type Request = { client: string; id: number; method: unknown; params: unknown }

/** From any page to the host: the one worker that runs the chain. */
type ToHost = { type: 'hello' } | ({ type: 'request'; host: string } & Request)

export type Ready = {
  type: 'ready'
  host: string
  identity: string
  accounts: readonly DevAccount[]
}

export type Reply = { client: string } & (
  | { type: 'accepted'; id: number }
  | { type: 'result'; id: number; result: unknown }
  | { type: 'error'; id: number; code: number; message: string; data: ErrorData | undefined }
  | { type: 'notification'; notification: Notification }
)

export type Message = Control | ToHost | Ready | Reply | { type: 'log'; line: string }
