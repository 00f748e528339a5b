/** A flame, inline so that showing it needs no request. */
export const burnerIcon =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 32 32'%3E%3Crect width='32' height='32' fill='%23241a33'/%3E%3Cpath fill='%23ff8a3d' d='M16 4c1 6 8 9 8 16a8 8 0 0 1-16 0c0-3 1-5 3-7l2 3c2-3 2-8 3-12z'/%3E%3Cpath fill='%23ffe08a' d='M16 18c2 2 4 4 4 6a4 4 0 0 1-8 0c0-2 2-4 4-6z'/%3E%3C/svg%3E"
