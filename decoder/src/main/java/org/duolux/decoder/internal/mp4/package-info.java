/**
 * Reads the video and the sound of an MP4 file (ISO/IEC 14496-12). JCodec's own reader is not used: it sizes its arrays
 * by counts that it has not checked, and reads no fragments.
 */
@NullMarked
package org.duolux.decoder.internal.mp4;

import org.jspecify.annotations.NullMarked;
