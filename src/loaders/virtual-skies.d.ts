/** Made by scripts/sky-assets.ts: for each built-in sky, the address of its EXR file. */
declare module 'virtual:skies' {
  const skyUrls: Record<string, () => Promise<string>>;
  export default skyUrls;
}
