/** The WebAssembly, in base64. */
declare const bytes: string;
export default bytes;
