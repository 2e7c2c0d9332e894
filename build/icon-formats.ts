/** PNG files by the length of their side in pixels. */
export type Pictures = ReadonlyMap<number, Buffer>;

const ICO_SIZES = [16, 24, 32, 48, 64, 128, 256];
const ICO_HEADER_BYTES = 6;
const ICO_ENTRY_BYTES = 16;

// The 16 and 32 pixel types are left out: macOS garbles a PNG in them, and scales the doubled ones instead.
const ICNS_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };

function picture(pictures: Pictures, size: number): Buffer {
  const png = pictures.get(size);
  if (!png) throw new Error(`There is no picture of ${size} pixels.`);
  return png;
}

export function encodeIco(pictures: Pictures): Buffer {
  const directory = Buffer.alloc(ICO_HEADER_BYTES + ICO_ENTRY_BYTES * ICO_SIZES.length);
  directory.writeUInt16LE(1, 2); // An icon, not a cursor.
  directory.writeUInt16LE(ICO_SIZES.length, 4);
  let offset = directory.length;
  const images = ICO_SIZES.map((size, index) => {
    const png = picture(pictures, size);
    const entry = directory.subarray(ICO_HEADER_BYTES + ICO_ENTRY_BYTES * index);
    entry.fill(size % 256, 0, 2); // Width and height, where 0 means 256.
    entry.writeUInt16LE(1, 4); // Colour planes.
    entry.writeUInt16LE(32, 6); // Bits a pixel.
    entry.writeUInt32LE(png.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += png.length;
    return png;
  });
  return Buffer.concat([directory, ...images]);
}

function icnsChunk(type: string, body: Buffer): Buffer {
  const header = Buffer.alloc(8);
  header.write(type, 'ascii');
  header.writeUInt32BE(header.length + body.length, 4);
  return Buffer.concat([header, body]);
}

export function encodeIcns(pictures: Pictures): Buffer {
  const chunks = Object.entries(ICNS_SIZES).map(([type, size]) => icnsChunk(type, picture(pictures, size)));
  return icnsChunk('icns', Buffer.concat(chunks));
}
