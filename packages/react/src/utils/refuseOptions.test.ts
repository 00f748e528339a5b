import { expect, test } from 'vitest'
import {
  useShieldedEvents,
  useSRC20Approve,
  useSRC20Balance,
  useSRC20History,
  useSRC20Transfer,
} from '../index.js'

const address = '0x5FbDB2315678afecb367f032d93F642f64180aa3'
const hooks = {
  useShieldedEvents,
  useSRC20Balance,
  useSRC20History,
  useSRC20Transfer,
  useSRC20Approve,
}

test.each(Object.entries(hooks))(
  "%s refuses wagmi's options that it would ignore",
  (name, hook) => {
    for (const [option, value] of Object.entries({ account: address, toBlock: 0n })) {
      const parameters = { address, abi: [], [option]: value } as const
      expect(() => (hook as (given: object) => unknown)(parameters)).toThrow(
        `${name} takes no ${option}`,
      )
    }
  },
)
