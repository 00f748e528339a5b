/** A prompt that stays open until the test answers it. */
export type HeldPrompt = {
  /** Resolves once the app has asked for the signature. */
  opened: Promise<void>
  approve(): void
  reject(): void
}

/** The user of a test's wallet, who approves each prompt unless the test steps in. */
export type Prompts = {
  /** Whether the user lets a request through. Only a request for a signature is a prompt. */
  ask(method: string): Promise<boolean>
  count(): number
  holdNext(): HeldPrompt
}

/** The requests for which a browser wallet opens a window, apart from connecting and switching. */
const signingMethods = ['eth_signTypedData_v4', 'personal_sign', 'eth_sendTransaction']

export function createPrompts(): Prompts {
  const answers: (() => Promise<boolean>)[] = []
  let count = 0
  return {
    async ask(method) {
      if (!signingMethods.includes(method)) return true
      count += 1
      return (await answers.shift()?.()) ?? true
    },
    count: () => count,
    holdNext() {
      let open = () => {}
      let answer = (_isApproved: boolean) => {}
      const opened = new Promise<void>((resolve) => {
        open = resolve
      })
      const answered = new Promise<boolean>((resolve) => {
        answer = resolve
      })
      answers.push(() => {
        open()
        return answered
      })
      return { opened, approve: () => answer(true), reject: () => answer(false) }
    },
  }
}
