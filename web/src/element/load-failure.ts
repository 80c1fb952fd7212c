/** A sentence for a video's error. A browser gives one code for a missing file and a foreign one, so the host is asked. */
export async function explainFailure(video: HTMLVideoElement, url: string): Promise<string> {
  if (video.error?.code === MediaError.MEDIA_ERR_DECODE) {
    return 'The video is damaged, and cannot be played any further.';
  }
  if (video.error?.code === MediaError.MEDIA_ERR_NETWORK) {
    return 'The rest of the video could not be fetched.';
  }
  try {
    const response = await fetch(url, { headers: { Range: 'bytes=0-0' } });
    await response.body?.cancel();
    if (response.status === 404 || response.status === 410) {
      return 'The video was not found.';
    }
    // 416 is the answer for a file of no bytes.
    if (!response.ok && response.status !== 416) {
      return `The video could not be fetched: its host answered with status ${response.status}.`;
    }
    return 'This file is not a video that this browser can play.';
  } catch {
    return 'The video could not be fetched.';
  }
}
