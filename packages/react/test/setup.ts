import { cleanup, configure } from '@testing-library/react'
import type { Hex } from 'viem'
import { afterEach, beforeEach, expect, vi } from 'vitest'
import type { Versions } from './project.js'

declare module 'vitest' {
  interface ProvidedContext {
    vaultBytecode: Hex
    versions: Versions
  }
}

configure({ asyncUtilTimeout: 20_000 })
Reflect.set(globalThis, 'IS_REACT_ACT_ENVIRONMENT', true)

beforeEach(() => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
})

// Any warning from React or TanStack Query fails its test. A real chain answers when it likes,
// so updates outside `act` are expected.
afterEach(() => {
  cleanup()
  vi.unstubAllGlobals()
  globalThis.window?.localStorage.clear()
  const logged = vi.mocked(console.error).mock.calls.map((parts) => parts.join(' '))
  vi.restoreAllMocks()
  expect(logged.filter((line) => !line.includes('not wrapped in act'))).toEqual([])
})
