import type { AbiParameter } from 'viem'

type Test = (type: string, value: unknown) => boolean

function passes(parameter: AbiParameter, value: unknown, test: Test): boolean {
  const [, type] = /(.*)\[/.exec(parameter.type) ?? []
  if (type) return (value as []).every((item) => passes({ ...parameter, type }, item, test))
  if ('components' in parameter) return everyValue(parameter.components, value as object, test)
  return test(parameter.type, value)
}

/** Whether each value passes a test, at any depth of arrays and structs. It must be encodable. */
export function everyValue(
  parameters: readonly AbiParameter[],
  values: object,
  test: Test,
): boolean {
  return parameters.every((parameter, index) =>
    passes(parameter, values[(Array.isArray(values) ? index : parameter.name) as never], test),
  )
}
