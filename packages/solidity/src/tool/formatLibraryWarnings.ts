/** The line that stands for the warnings of libraries. */
export function formatLibraryWarnings(count: number): string {
  return count === 1
    ? '1 warning in a library is not shown.'
    : `${count} warnings in libraries are not shown.`
}
