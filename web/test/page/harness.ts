/** Runs in the browser, and gives the tests the decoder without the player round it. */
import { decodeVector } from './decode-vector.js';
import { paintPictures } from './paint-vector.js';
import { faultsFrom, hasDecoder } from './read-pictures.js';

const functions = { decodeVector, faultsFrom, hasDecoder, paintPictures };

declare global {
  var harness: typeof functions;
}

globalThis.harness = functions;
