import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { CheatcodeOptions } from '../cheatcodes/index.js'
import { toBytes, toHex } from '../vm/abi.js'
import { type Cheatcode, CheatcodeError, cheatcode } from '../vm/cheatcode.js'
import { parseJsonText, printJson } from './jsonText.js'
import { type Access, createFileGuard } from './permissions.js'

const reasons: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is not UTF-8 text',
}

/** The cheatcodes that read and write files, where `fs_permissions` allows it. */
export function listFileCheatcodes({ root, settings, heldWrites }: CheatcodeOptions): Cheatcode[] {
  const guard = createFileGuard(root, settings)

  function open<Result>(path: string, access: Access, use: (real: string) => Result): Result {
    const real = guard(path, access)
    try {
      return use(real)
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException
      throw new CheatcodeError(`failed to ${access} ${path}: ${reasons[code] ?? code}`)
    }
  }
  const load = (real: string) => heldWrites?.get(real) ?? readFileSync(real)
  const stat = (real: string) => statSync(real, { throwIfNoEntry: false })
  const isFile = (real: string) => Boolean(heldWrites?.has(real) || stat(real)?.isFile())

  function write(path: string, data: string | Uint8Array, appends = false): void {
    open(path, 'write', (real) => {
      if (!heldWrites) return writeFileSync(real, data, { flag: appends ? 'a' : 'w' })
      // A write that is held back must fail now, if it is to fail at all.
      statSync(dirname(real))
      if (stat(real)?.isDirectory()) throw { code: 'EISDIR' }
      const before = appends && isFile(real) ? [load(real)] : []
      heldWrites.set(real, Buffer.concat([...before, Buffer.from(data)]))
    })
  }

  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  return [
    cheatcode('projectRoot() returns (string)', () => root),
    cheatcode('readFile(string) returns (string)', ([path]) =>
      open(path, 'read', (real) => decoder.decode(load(real))),
    ),
    cheatcode('readFileBinary(string) returns (bytes)', ([path]) =>
      toHex(open(path, 'read', load)),
    ),
    cheatcode('readLine(string) returns (string)', ([path], { cheats }) =>
      open(path, 'read', (real) => {
        const rest = load(real).subarray(cheats.readOffsets.get(real) ?? 0)
        const line = rest.subarray(0, rest.indexOf('\n') + 1 || rest.length)
        const offset = (cheats.readOffsets.get(real) ?? 0) + line.length
        cheats.readOffsets = new Map(cheats.readOffsets).set(real, offset)
        return decoder.decode(line).replace(/\r?\n$/, '')
      }),
    ),
    cheatcode('closeFile(string)', ([path], { cheats }) => {
      cheats.readOffsets = new Map(cheats.readOffsets).set(guard(path, 'read'), 0)
    }),
    cheatcode('exists(string) returns (bool)', ([path]) =>
      open(path, 'read', (real) => isFile(real) || stat(real) !== undefined),
    ),
    cheatcode('isFile(string) returns (bool)', ([path]) => open(path, 'read', isFile)),
    cheatcode('isDir(string) returns (bool)', ([path]) =>
      open(path, 'read', (real) => stat(real)?.isDirectory() ?? false),
    ),
    cheatcode('writeFile(string,string)', ([path, text]) => write(path, text)),
    cheatcode('writeFileBinary(string,bytes)', ([path, data]) => write(path, toBytes(data))),
    cheatcode('writeLine(string,string)', ([path, text]) => write(path, `${text}\n`, true)),
    cheatcode('writeJson(string,string)', ([text, path]) =>
      write(path, printJson(parseJsonText(text) ?? text, '  ')),
    ),
  ]
}
