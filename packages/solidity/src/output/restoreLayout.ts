import type { Program } from '../analysis/Program.js'
import { describe, isShielded } from '../analysis/types.js'
import type { StorageLayout, StorageType } from '../types.js'

const cellId = /t_struct\(\$shieldkitCell_(\w+)\)\d+_storage/g
const twinId = /t_struct\(\$shieldkitTwin(\d+)_([\w$]+)\)\d+_storage/g

/** solc's layout of the lowered contract, under the names of the shielded types. */
export function restoreLayout(program: Program, layout: StorageLayout): StorageLayout {
  const typeOf = (id: string) => program.typeDefinedBy(program.node(Number(id)))
  const restoreId = (text: string) =>
    text
      .replace(cellId, (_, name) => (name === 'bytes' ? 't_sbytes_storage' : `t_s${name}`))
      .replace(twinId, (_, id, name) =>
        isShielded(typeOf(id))
          ? `t_userDefinedValueType(${name})${id}`
          : `t_struct(${name})${id}_storage`,
      )
  const restoreLabel = (label: string) =>
    label
      .replace(/struct \$shieldkitCell_(\w+)/g, (_, name) => `s${name.replace('_', ' ')}`)
      .replace(
        /struct \$shieldkitTwin(\d+)_[\w$]+/g,
        (_, id) => (isShielded(typeOf(id)) ? '' : 'struct ') + describe(typeOf(id)),
      )

  const types = Object.entries(layout.types ?? {}).map(([id, type]): [string, StorageType] => {
    const label = restoreLabel(type.label)
    const isCell = type.members !== undefined && !label.startsWith('struct ')
    const encoding = label === 'sbytes' ? 'bytes' : 'inplace'
    return [id, isCell ? { encoding, label, numberOfBytes: '32' } : { ...type, label }]
  })
  // Type ids appear in keys, entries and members. No other text in a layout looks like one, so all
  // can be replaced at once.
  return JSON.parse(
    restoreId(JSON.stringify({ ...layout, types: layout.types && Object.fromEntries(types) })),
  )
}
