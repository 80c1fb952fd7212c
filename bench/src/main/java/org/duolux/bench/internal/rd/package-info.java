/** Rate-distortion runs: each codec at several qualities on each clip, and the figures that compare their curves. */
@NullMarked
package org.duolux.bench.internal.rd;

import org.jspecify.annotations.NullMarked;
