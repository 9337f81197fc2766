/** `1 row`, `171,075 rows`. It groups the digits itself, as `Intl` takes a while to start. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`
}
