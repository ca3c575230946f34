import type * as Flac from 'libflacjs/dist/libflac'

/** libFLAC, which is large, and so is loaded on first use. */
export async function loadLibFlac(): Promise<typeof Flac> {
  const { default: flac } = await import('libflacjs/dist/libflac')
  if (!flac.isReady()) await new Promise((resolve) => flac.on('ready', resolve))
  return flac
}
