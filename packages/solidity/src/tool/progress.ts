/** A build that ends sooner than this shows no progress. */
const quietTime = 2000

/** How often a log, which keeps every line, gets a new one. */
const logInterval = 5000

export type Progress = {
  update: (progress: { done: number; total: number }) => void
  /** Ends the display, until the next update. */
  clear: () => void
}

/** Shows how far a long build is: on one line of a terminal, or now and then in a log. */
export function createProgress(stream: NodeJS.WriteStream): Progress {
  let text = ''
  let timer: NodeJS.Timeout | undefined
  let isShown = false
  function show(): void {
    stream.write(stream.isTTY ? `\r${text}\x1b[K` : `${text}\n`)
    isShown = true
    timer = setTimeout(show, stream.isTTY ? 100 : logInterval)
  }
  return {
    update({ done, total }) {
      text = `Compiling: ${done} of ${total} ${total === 1 ? 'file' : 'files'} done`
      if (stream.isTTY || total > 1) timer ??= setTimeout(show, quietTime)
    },
    clear() {
      clearTimeout(timer)
      if (isShown && stream.isTTY) stream.write('\r\x1b[K')
      timer = undefined
      isShown = false
    },
  }
}
