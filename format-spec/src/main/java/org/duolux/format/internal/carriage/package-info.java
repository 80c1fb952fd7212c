/** Carriage of payloads in the SEI messages of H.264 and HEVC. */
@NullMarked
package org.duolux.format.internal.carriage;

import org.jspecify.annotations.NullMarked;
