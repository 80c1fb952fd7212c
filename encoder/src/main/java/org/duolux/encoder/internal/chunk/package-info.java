/** Chunks: runs of a master's frames that are encoded apart, each from a keyframe, and joined without re-encoding. */
@NullMarked
package org.duolux.encoder.internal.chunk;

import org.jspecify.annotations.NullMarked;
