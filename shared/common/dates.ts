/** The local date, for the names of files: 2026-01-31. */
export function today(): string {
  return new Date().toLocaleDateString('sv');
}
