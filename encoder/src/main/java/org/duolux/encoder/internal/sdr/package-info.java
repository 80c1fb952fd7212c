/** Writes the SDR picture by itself, as images or as a video with no HDR data. */
@NullMarked
package org.duolux.encoder.internal.sdr;

import org.jspecify.annotations.NullMarked;
