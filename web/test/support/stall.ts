/** For the worker: holds the decoder up at the picture whose time is one second, for longer than the player waits. */
export function stallAtOneSecond(): void {
  const { copyTo } = VideoFrame.prototype;
  VideoFrame.prototype.copyTo = async function (...values) {
    if (this.timestamp === 1e6) {
      await new Promise((resolve) => setTimeout(resolve, 2000));
    }
    return copyTo.apply(this, values);
  };
}
