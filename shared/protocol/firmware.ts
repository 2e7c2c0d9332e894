/** Versions are decimals: 4.2301 comes before 4.26. One that cannot be read counts as recent. */
export function isAtLeast(firmware: string, minimum: string): boolean {
  return !(parseFloat(firmware) < parseFloat(minimum));
}
