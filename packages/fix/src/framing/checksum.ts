/** The sum of the bytes, modulo 256. It adds four at a time, in two lanes that are cut back before they can meet. */
export function checksumOf(bytes: DataView, start: number, end: number): number {
  let lanes = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = bytes.getInt32(at, true);
    lanes = (lanes + (word & 0xff00ff) + ((word >> 8) & 0xff00ff)) & 0xff00ff;
  }
  for (; at < end; at++) lanes += bytes.getUint8(at);
  return (lanes + (lanes >> 16)) & 255;
}
