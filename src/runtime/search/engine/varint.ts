// A varint holds an integer below 2³¹ in seven bits a byte, lowest first. The high bit says that
// another byte follows.

export class VarintReader {
  readonly #bytes: Uint8Array
  offset: number

  constructor(bytes: Uint8Array, offset = 0) {
    this.#bytes = bytes
    this.offset = offset
  }

  read(): number {
    let value = 0
    for (let shift = 0, byte = 128; byte > 127; shift += 7) {
      byte = this.#bytes[this.offset++]
      value |= (byte & 127) << shift
    }
    return value
  }
}

export class VarintWriter {
  #buffer = new Uint8Array(16)
  #length = 0

  /** What has been written. It is a view, which a later write may leave behind. */
  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length)
  }

  write(value: number): void {
    if (this.#length + 5 > this.#buffer.length) {
      const larger = new Uint8Array(this.#buffer.length * 2)
      larger.set(this.#buffer)
      this.#buffer = larger
    }
    for (; value > 127; value >>>= 7) this.#buffer[this.#length++] = value | 128
    this.#buffer[this.#length++] = value
  }
}
