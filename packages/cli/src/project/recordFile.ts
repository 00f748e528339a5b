import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isAddress, isHash } from 'viem'
import { CliError } from '../runtime/errors.js'
import { isContractName } from '../runtime/isContractName.js'
import type { DeploymentRecord, RecordStore } from '../runtime/record.js'
import { readJson, showPath, writeJson } from '../utils/files.js'
import { isObject, toRecord } from '../utils/isObject.js'

export function getRecordPath(root: string, network: string): string {
  return join(root, 'deployments', `${network}.json`)
}

const isAnAddress = (value: unknown) => isAddress(String(value), { strict: false })
const isBlock = (value: unknown) => value === undefined || Number.isSafeInteger(value)

function areSteps(steps: unknown): boolean {
  const isStep = ({ key, label, hash, to, created, ...rest }: Record<string, unknown>) =>
    isBlock(rest.blockCreated) &&
    typeof (rest.id ?? '') === 'string' &&
    Array.isArray(rest.replaces ?? []) &&
    /^[\da-f]{32}$/.test(String(key)) &&
    typeof label === 'string' &&
    isHash(String(hash)) &&
    [to, created].every((address) => address === undefined || isAnAddress(address))
  return Array.isArray(steps) && steps.every((step) => isStep(toRecord(step)))
}

const fieldChecks: Record<
  Exclude<keyof DeploymentRecord, 'version'>,
  (value: unknown) => boolean
> = {
  chainId: Number.isSafeInteger,
  genesis: (hash) => hash === undefined || isHash(String(hash)),
  deployer: isAnAddress,
  contracts: (contracts) =>
    isObject(contracts) &&
    Object.entries(contracts).every(([name, contract]) => {
      const { address, abi, blockCreated } = toRecord(contract)
      return (
        isContractName(name) && isAnAddress(address) && Array.isArray(abi) && isBlock(blockCreated)
      )
    }),
  steps: areSteps,
  isResetting: (value) => value === undefined || value === true,
  pending: (pending) =>
    pending === undefined ||
    (Number.isSafeInteger(toRecord(pending).nonce) && areSteps(toRecord(pending).attempts)),
}

/** A record in a file. One that can't be read is an error: to ignore it would deploy twice. */
export function openRecordFile(path: string): RecordStore {
  const name = showPath(path)
  return {
    name,
    read() {
      if (!existsSync(path)) return undefined
      const record = toRecord(readJson(path))
      if (Number(record.version) > 2)
        throw new CliError(`${name} was written by a newer Shieldkit. Upgrade to use it.`)
      const [invalid] =
        Object.entries(fieldChecks).find(([key, accepts]) => !accepts(record[key])) ?? []
      if ((record.version === 1 || record.version === 2) && !invalid)
        return record as DeploymentRecord
      throw new CliError(`${name} has no valid "${invalid ?? 'version'}". Restore it from git.`)
    },
    write: (record) => writeJson(path, record),
  }
}
