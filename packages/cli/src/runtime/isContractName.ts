/** JavaScript's reserved words, and the names that the generated module needs for itself. */
const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null
  package private protected public return static super switch this throw true try typeof undefined
  var void while with yield addresses then __proto__`.split(/\s+/),
)

/** Whether the generated module can export a contract under this name. */
export function isContractName(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && !reserved.has(name)
}
