const names = ['localStorage', 'sessionStorage'] as const

/** Stands for a browser's storage in the config. It keeps nothing. */
const createStandIn = () => ({ getItem: () => null, setItem() {}, removeItem() {} })

const standIns = { localStorage: createStandIn(), sessionStorage: createStandIn() }

/** The browser's storage that a value from the config stands for, if any. */
export function getWebStorageName(value: unknown): string | undefined {
  return names.find((name) => standIns[name] === value)
}

let loading = 0
let originals: (PropertyDescriptor | undefined)[] = []

/**
 * Loads a config with stand-ins for the browser's storages. In Node they are undefined, so
 * `tenNetwork({ storage: globalThis.localStorage })` would otherwise lose its option.
 */
export async function withWebStorage<result>(load: () => Promise<result>): Promise<result> {
  if (loading++ === 0) {
    originals = names.map((name) => Object.getOwnPropertyDescriptor(globalThis, name))
    for (const name of names)
      Object.defineProperty(globalThis, name, {
        value: standIns[name],
        configurable: true,
        writable: true,
      })
  }
  try {
    return await load()
  } finally {
    if (--loading === 0)
      for (const [index, name] of names.entries()) {
        const original = originals[index]
        if (original) Object.defineProperty(globalThis, name, original)
        else Reflect.deleteProperty(globalThis, name)
      }
  }
}
