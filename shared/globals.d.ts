// The few platform globals that Node and every browser share. Declaring them here keeps DOM and Node types out.

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean });
  decode(bytes: Uint8Array, options?: { stream?: boolean }): string;
}

declare class TextEncoder {
  encode(text: string): Uint8Array<ArrayBuffer>;
}

declare function structuredClone<T>(value: T): T;
