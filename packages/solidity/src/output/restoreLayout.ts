import type { Program } from '../analysis/Program.js'
import { describe } from '../analysis/types.js'
import type { StorageLayout, StorageType } from '../types.js'

const cellId = /t_struct\(\$shieldkitCell_(\w+)\)\d+_storage/g
const twinId = /t_struct\(\$shieldkitTwin(\d+)_([\w$]+)\)\d+_storage/g

function restoreId(id: string): string {
  return id
    .replace(cellId, (_, name) => (name === 'bytes' ? 't_sbytes_storage' : `t_s${name}`))
    .replace(twinId, 't_struct($2)$1_storage')
}

/** solc's layout of the lowered contract, under the names of the shielded types. */
export function restoreLayout(program: Program, layout: StorageLayout): StorageLayout {
  const restoreLabel = (label: string) =>
    label
      .replace(/struct \$shieldkitCell_/g, 's')
      .replace(/\$shieldkitTwin(\d+)_[\w$]+/g, (_, id) =>
        describe(program.typeDefinedBy(program.node(Number(id)))),
      )

  const types = Object.entries(layout.types ?? {}).map(([id, type]): [string, StorageType] => {
    const label = restoreLabel(type.label)
    const isCell = id.search(cellId) === 0
    const encoding = label === 'sbytes' ? 'bytes' : 'inplace'
    return [id, isCell ? { encoding, label, numberOfBytes: '32' } : { ...type, label }]
  })
  // Type ids appear in keys, entries and members. No other text in a layout looks like one, so all
  // can be replaced at once.
  return JSON.parse(
    restoreId(JSON.stringify({ ...layout, types: layout.types && Object.fromEntries(types) })),
  )
}
