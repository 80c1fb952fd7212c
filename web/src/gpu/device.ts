import { Obstacle } from '../stream/obstacle.js';

/** Asks for the largest buffers that the adapter has, since the default limits end a little above 4K. */
export async function openDevice(): Promise<GPUDevice> {
  try {
    const adapter = await navigator.gpu?.requestAdapter();
    if (adapter) {
      const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
      return await adapter.requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } });
    }
  } catch (error) {
    throw new Obstacle('no-webgpu', error);
  }
  throw new Obstacle('no-webgpu');
}
